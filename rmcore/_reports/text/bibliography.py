"""The works to cite, for the exports and for the site's page of references."""

from collections.abc import Iterable

from rmcore import __version__

_INFORMATION_THEORY = "IEEE Transactions on Information Theory"


def _article(author: str, title: str, journal: str, where: str, doi: str) -> dict[str, str]:
    """`where` has the year, the volume and the pages."""
    year, volume, pages = where.split()
    fields = {"author": author, "title": title, "journal": journal}
    return fields | {"year": year, "volume": volume, "pages": pages, "doi": doi}


def _preprint(author: str, title: str, number: str) -> dict[str, str]:
    fields = {"author": author, "title": title, "year": f"20{number[:2]}"}
    return fields | {"howpublished": f"arXiv:{number}", "doi": f"10.48550/arXiv.{number}"}


# A field that could not be confirmed is left out.
WORKS = {
    "GeilMartin2017": {
        "author": "Olav Geil and Stefano Martin",
        "title": "Relative generalized {H}amming weights of $q$-ary {R}eed-{M}uller codes",
        "journal": "Advances in Mathematics of Communications",
        "year": "2017",
        "doi": "10.3934/amc.2017041",
    },
    "HeijnenPellikaan1998": _article(
        "Petra Heijnen and Ruud Pellikaan",
        "Generalized {H}amming weights of $q$-ary {R}eed-{M}uller codes",
        _INFORMATION_THEORY,
        "1998 44 181--196",
        "10.1109/18.651015",
    ),
    "Datta2020": {
        "author": "Mrinmoy Datta",
        "title": "Relative generalized {H}amming weights of affine {C}artesian codes",
        "journal": "Designs, Codes and Cryptography",
        "year": "2020",
    },
    "BeelenDatta2018": {
        "author": "Peter Beelen and Mrinmoy Datta",
        "title": "Generalized {H}amming weights of affine {C}artesian codes",
        "year": "2018",
    },
    "GeilEtAl2014": _preprint(
        "Olav Geil and Stefano Martin and Ryutaroh Matsumoto and Diego Ruano and Yuan Luo",
        "Relative generalized {H}amming weights of one-point algebraic geometric codes",
        "1403.7985",
    ),
    "GalindoEtAl2016": _preprint(
        "Carlos Galindo and Olav Geil and Fernando Hernando and Diego Ruano",
        "Improved constructions of nested code pairs",
        "1610.06363",
    ),
    "EzermanEtAl2012": _preprint(
        "Martianus Frederic Ezerman and Somphong Jitman and San Ling and Dmitrii V. Pasechnik",
        "{CSS}-like constructions of asymmetric quantum codes",
        "1207.6512",
    ),
    "BoseRayChaudhuri1960": _article(
        "R. C. Bose and D. K. Ray-Chaudhuri",
        "On a class of error correcting binary group codes",
        "Information and Control",
        "1960 3 68--79",
        "10.1016/S0019-9958(60)90287-4",
    ),
    "Sorensen1991": _article(
        "A. B. S{\\o}rensen",
        "Projective {R}eed-{M}uller codes",
        _INFORMATION_THEORY,
        "1991 37 1567--1576",
        "10.1109/18.104317",
    ),
    "SanJose2024": _article(
        "Rodrigo San-Jos{\\'e}",
        "A recursive construction for projective {R}eed-{M}uller codes",
        _INFORMATION_THEORY,
        "2024 70 8511--8523",
        "10.1109/TIT.2024.3483998",
    ),
    "SanJose2026": _preprint(
        "Rodrigo San-Jos{\\'e}",
        "Common zeros of homogeneous polynomials and the weight hierarchy of projective "
        "{R}eed-{M}uller codes",
        "2611.08203",
    ),
    "Wei1991": _article(
        "Victor K. Wei",
        "Generalized {H}amming weights for linear codes",
        _INFORMATION_THEORY,
        "1991 37 1412--1418",
        "10.1109/18.133259",
    ),
    "CalderbankEtAl1998": _article(
        "A. R. Calderbank and E. M. Rains and P. W. Shor and N. J. A. Sloane",
        "Quantum error correction via codes over {GF}(4)",
        _INFORMATION_THEORY,
        "1998 44 1369--1387",
        "10.1109/18.681315",
    ),
    "BravyiEtAl2024": _article(
        "Sergey Bravyi and Andrew W. Cross and Jay M. Gambetta and Dmitri Maslov and "
        "Patrick Rall and Theodore J. Yoder",
        "High-threshold and low-overhead fault-tolerant quantum memory",
        "Nature",
        "2024 627 778--782",
        "10.1038/s41586-024-07107-7",
    ),
    "Gidney2021": _article(
        "Craig Gidney",
        "Stim: a fast stabilizer circuit simulator",
        "Quantum",
        "2021 5 497",
        "10.22331/q-2021-07-06-497",
    ),
    "rmcore": {
        "author": "{The rmcore developers}",
        "title": "rmcore: exact weights and leakage of code-based secret sharing schemes",
        "note": f"Version {__version__}",
    },
}


def entries(keys: Iterable[str]) -> str:
    """Return these works as BibTeX, each once."""
    return "\n".join(
        f"@{'article' if 'journal' in WORKS[key] else 'misc'}{{{key},\n"
        + "".join(f"  {name} = {{{value}}},\n" for name, value in WORKS[key].items())
        + "}\n"
        for key in dict.fromkeys(keys)
    )


def bibtex(keys: Iterable[str], thresholds: bool = True) -> str:
    """Return these works, perhaps the one for thresholds as weights, and the software."""
    return entries([*keys, *(["GeilEtAl2014"] if thresholds else []), "rmcore"])
