"""Both versions of the share format, read by rmcore and by a reader written from its page alone."""

import hmac
import io
import re
import shutil
import struct
from hashlib import sha256, shake_256
from itertools import count, product
from random import Random

import pytest

import rmcore
from site_src.vector import share_vector
from tests.oracles import DATA, grid_pair, points, slow_field

FIXTURES = [
    *(DATA / "shares-v1" / name for name in ("reed-muller", "cartesian", "two-blocks")),
    *(DATA / "shares-v2" / name for name in ("dealt", "text", "two-blocks", "vector")),
]
each_fixture = pytest.mark.parametrize(
    "folder", FIXTURES, ids=lambda f: f"{f.parent.name}/{f.name}"
)


@each_fixture
def test_stored_shares_still_open_and_repair(folder, tmp_path):
    assert rmcore.combine(folder, output := io.BytesIO()).sound
    assert output.getvalue() == folder.with_suffix(".bin").read_bytes()
    copy = shutil.copytree(folder, tmp_path / "copy")
    (lost,) = copy.rglob("share-001.*")
    original = lost.read_bytes()
    lost.unlink()
    rmcore.repair(copy, allow_global=True)
    assert lost.read_bytes() == original


def binary(path):
    if path.suffix == ".rms":
        return path.read_bytes()
    bits, alphabet = "", "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
    for number, word in enumerate(re.split("-----.*-----", path.read_text())[1].split(), 1):
        digits = "".join(f"{alphabet.index(letter):05b}" for letter in word)
        assert (int(digits[:30], 2) + number) % 1021 == int(digits[30:], 2)
        bits += digits[:30]
    return bytes(int(bits[i : i + 8], 2) for i in range(0, len(bits) - 7, 8))


class Shares:
    """Solves by table: every polynomial, keyed by its shares."""

    def __init__(self, folder):
        self.raws = [binary(path) for path in sorted(folder.rglob("share-*"), key=lambda p: p.name)]
        magic, self.version, q, *sides, u1, u2, self.plane, _ = struct.unpack(
            "<8sHH12HhhI16s", self.raws[0][:60]
        )
        assert magic == b"\x89RMCORE\n"
        sides, field, self.bits = (
            [side for side in sides if side],
            slow_field(q),
            q.bit_length() - 1,
        )
        exponents = [a for a in points(sides)[::-1] if sum(a) <= u1]
        columns = [[field.monomial(a, x) for a in exponents] for x in points(sides)]
        self.secrets = {
            tuple(field.dot(f, column) for column in columns): [
                c for c, a in zip(f, exponents) if sum(a) > u2
            ]
            for f in product(range(q), repeat=len(exponents))
        }
        self.planes = self.bits * sum(sum(a) > u2 for a in exponents)
        self.bodies = [io.BytesIO(raw[136 if self.version == 1 else 90 :]) for raw in self.raws]

    def block(self, width, number):
        rows, bits = [body.read(self.bits * width) for body in self.bodies], self.bits
        for position, (body, row) in enumerate(zip(self.bodies, rows) if self.version == 2 else ()):
            place = self.raws[0][:62] + struct.pack("<IQ", position, number)
            assert body.read(16) == sha256(place + row).digest()[:16]
        block = bytearray(self.planes * width)
        for byte, bit in product(range(width), range(8)):
            word = tuple(
                sum((row[j * width + byte] >> bit & 1) << j for j in range(bits)) for row in rows
            )
            for (i, symbol), j in product(enumerate(self.secrets[word]), range(bits)):
                block[(i * bits + j) * width + byte] |= (symbol >> j & 1) << bit
        return bytes(block)

    def pieces(self, size):
        for number in count(1):
            used = min(size, full := self.planes * self.plane - 32)
            yield number, used, used < full, self.block(-(-(used + 32) // self.planes), number)
            if used < full:
                return
            size -= used


def read_version_1(shares):
    for position, raw in enumerate(shares.raws):
        size, claimed = struct.unpack("<QI", raw[60:72])
        assert (claimed, raw[72:136]) == (
            position,
            sha256(raw[136:]).digest() + sha256(raw[:104]).digest(),
        )
    payload, message = b"", raw[:60]
    for _, used, last, block in shares.pieces(32 + size):
        payload += block[:used]
        message += block[:-32] + struct.pack("<IB", used, last)
        assert hmac.digest(payload[:32], message, "sha256") == block[-32:]
    assert not any(body.read() for body in shares.bodies)
    return payload[32:], None


def read_version_2(shares):
    for position, raw in enumerate(shares.raws):
        size, claimed = struct.unpack("<QI", raw[62:74])
        assert (claimed, raw[74:90]) == (position, sha256(raw[:74]).digest()[:16])
    random, check = -(-32 // shares.bits), -(-32 // shares.planes)
    block = io.BytesIO(shares.block(random + check, 0))
    parts = [(block.read(random), block.read(check)) for _ in range(shares.planes)]
    secret, tag = map(b"".join, zip(*parts))
    keys = shake_256(raw[:62] + secret).digest(80)
    due = hmac.digest(keys[32:64], struct.pack("<QIB", 0, len(secret), 0), "sha256")
    assert tag == due.ljust(len(tag), b"\0")
    data = b""
    for number, used, last, block in shares.pieces(size):
        message = struct.pack("<QIB", number, used, last) + block[:-32]
        assert hmac.digest(keys[32:64], message, "sha256") == block[-32:]
        stream = shake_256(keys[:32] + struct.pack("<Q", number)).digest(used)
        data += bytes(a ^ b for a, b in zip(block, stream))
    return data, keys[64:].hex("-", 4)


def agrees_with_the_specification(folder, data):
    shares = Shares(folder)
    read = read_version_1 if shares.version == 1 else read_version_2
    return read(shares) == (data, rmcore.verify(folder).fingerprint)


@each_fixture
def test_the_specification_reads_the_fixtures(folder):
    assert agrees_with_the_specification(folder, folder.with_suffix(".bin").read_bytes())


def test_the_specification_reads_what_is_written_today(store):
    stored = store(grid_pair(16, (2, 3), 1, 0))
    assert agrees_with_the_specification(stored.folder, stored.data)


def test_the_pages_test_vector_is_the_stored_one():
    stored = sorted((DATA / "shares-v2" / "vector").iterdir())
    assert share_vector().shares == [path.read_bytes() for path in stored]


def test_one_share_of_a_constant_file_looks_random(store):
    body = store(data=bytes(30_000)).paths[0].read_bytes()[136:]
    assert 0.48 < int.from_bytes(body, "little").bit_count() / (8 * len(body)) < 0.52


def test_shares_without_any_randomness_still_show_only_ciphertext(tmp_path):
    data = Random(0).randbytes(16) * 2000
    paths = rmcore.split(io.BytesIO(data), tmp_path, n=5, k=3, privacy=0).paths
    # Position 0 holds the constant coefficient: one of the secret's rows as it stands.
    assert data[:16] not in paths[0].read_bytes()
