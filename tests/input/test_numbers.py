import pytest

from rmcore._input.numbers import parse_integer, parse_integers, parse_rows


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *[(text, 256) for text in ("256", "2^8", "2**8", " 2 ^ 8 ", "+256", "0256")],
        *[(text, -1) for text in ("-1", "−1")],
        ("1_000", 1000),
        ("10^20", 10**20),
        ("1e23", 10**23),
        ("3*10^20+1", 3 * 10**20 + 1),
        ("2^61 - 1", 2**61 - 1),
    ],
)
def test_numbers_as_people_write_them(text, value):
    assert parse_integer("m", text) == value


@pytest.mark.parametrize(
    "text",
    [
        "",
        "x",
        "1.5",
        "1,000",
        "1 0",
        "2^-1",
        "2^3^2",
        "1-",
        "²",
        "__import__('os')",
        "9^99999999999",
        "1e999999999",
        "9" * 5000,
    ],
    ids=lambda text: text[:20],
)
def test_anything_else_is_refused_by_name(text):
    with pytest.raises(ValueError, match=r"^m "):
        parse_integer("m", text)


def test_rows_and_sizes():
    assert parse_rows("7, 2..2^2,9.., ..2", 10) == [(7, 7), (2, 4), (9, 10), (1, 2)]
    for text in ("0", "11", "5..3", "7-3", "1,,2"):
        with pytest.raises(ValueError, match=r"^m "):
            parse_rows(text, 10)
    for text in ("4,5,8", "4x5x8", "(4, 5, 2^3)", "4 5 8"):
        assert parse_integers("sizes", text) == [4, 5, 8]
