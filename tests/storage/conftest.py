from random import Random

import pytest

from tests.oracles import rm_pair
from tests.storage.stores import Store


@pytest.fixture(params=[1, 2], ids=["v1", "v2"])
def version(request):
    return request.param


@pytest.fixture
def store(tmp_path, version):
    def make(pair=None, data=None, name="shares"):
        data = Random(0).randbytes(500) if data is None else data
        return Store(tmp_path / name, pair or rm_pair(4, 2, 2, 1), data, version)

    return make
