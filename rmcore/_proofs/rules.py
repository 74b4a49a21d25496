"""Every rule that a step may apply. The manual proves each, and the checker knows each by name."""

from typing import NamedTuple


class Rule(NamedTuple):
    """One way to prove an end of an interval."""

    name: str
    """What a saved result calls it."""
    phrase: str
    """Its short reason. `{row}` and `{earlier}` are the row and the reason of the first premise."""
    heading: str
    """Its place on the manual's page on bounds."""
    sentence: str
    """What it says, for a proof that people read. Formulas stand between dollar signs."""
    source: str
    """Who it is due to, if anyone in particular."""

    @property
    def anchor(self) -> str:
        return self.heading.lower().replace(" ", "-")

    @property
    def is_search(self) -> bool:
        return self.heading == "search"


RULES: dict[str, Rule] = {}


def _rule(name: str, sentence: str, source: str = "", phrase: str = "", heading: str = "") -> Rule:
    RULES[name] = Rule(name, phrase or name, heading or name, sentence, source)
    return RULES[name]


def _inequality(name: str, sentence: str, source: str) -> Rule:
    return _rule(name, sentence, source, f"{name} from weight {{row}}")


def _nesting(name: str, phrase: str, sentence: str) -> Rule:
    return _rule(name, sentence, "", f"nesting from {phrase}", "nesting")


def search_by(method: str, how: str, source: str = "") -> Rule:
    """Return the rule of an exhaustive search."""
    sentence = f"an exhaustive search, {how}, finds no smaller support"
    return _rule(f"search by {method}", sentence, source, heading="search")


_WEI = "Wei, 1991"
_HELLESETH = "Helleseth, Kløve, Levenshtein and Ytrehus, 1995"
_GEIL_ET_AL = "Geil, Martin, Matsumoto, Ruano and Luo, 2014"
_GEIL_MARTIN = "Geil and Martin, 2017; for unequal sides Datta, 2020"
_SAN_JOSE = "Sørensen, 1991; San-José, 2024 and 2026"

# Inequalities
DIMENSION = _rule(
    "dimension",
    "$m$ independent words need $m$ positions",
    phrase="strict growth",
    heading="strict growth",
)
GROWTH = _rule(
    "strict growth",
    "each weight exceeds the one before it",
    _WEI,
    "strict growth from weight {next}",
)
SINGLETON = _rule("Singleton bound", "the Singleton bound gives $M_m ≤ n - k_1 + m$", _WEI)
GROWTH_FROM_THE_LENGTH = _rule(
    "strict growth from the length",
    "the last weight is at most the length, and each exceeds the one before it",
    _WEI,
    heading="strict growth",
)
PLOTKIN = _inequality(
    "Plotkin bound", "the Plotkin bound gives $(q^m - q) M_m ≥ (q^m - 1) M_{m-1}$", _HELLESETH
)
GRIESMER = _inequality("Griesmer bound", "the Griesmer bound links the two weights", _HELLESETH)
RESIDUAL = _inequality(
    "residual code",
    "outside a smallest support, the other dimensions form a code that obeys the Griesmer bound",
    _HELLESETH,
)
DIVISIBILITY = _rule(
    "divisibility",
    "the weight of every word is a multiple of {divisor}",
    phrase="divisibility by {divisor}{after_search}",
)
WEI_DUALITY = _rule(
    "Wei duality",
    "by Wei duality, a code has $m$ dimensions on $x$ positions just when its dual has "
    "$m + n - k - x$ on the others",
    _WEI,
    "Wei duality from weight {row} of the dual",
)
_INSIDE_C1 = "a subcode that avoids $C_2$ is also a subcode of $C_1$"
_INSIDE_C2 = "a subcode of $C_2$ is also one of $C_1$"
_SPLIT = "a support that holds $j$ dimensions of $C_2$ can lose them, and $j$ positions with them"
ABOVE_C1 = _nesting("above C1", "weight {row} of C1", _INSIDE_C1)
BELOW_THE_PAIR = _nesting("below the pair", "relative weight {row}", _INSIDE_C1)
BELOW_C2 = _nesting("below C2", "weight {row} of C2", _INSIDE_C2)
ABOVE_THE_LARGER_CODE = _nesting(
    "above the larger code", "weight {row} of the larger code", _INSIDE_C2
)
C1_WITHOUT_C2 = _nesting("C1 without C2", "weight {row} of C1", _SPLIT)
PAIR_AND_C2 = _nesting("the pair and C2", "relative weight {relative}", _SPLIT)
ALL_ONES = _nesting(
    "all ones",
    "weight {row} of the code {having} all ones",
    "one more dimension, the all-ones word, moves each weight by at most one row",
)
SYMMETRY = _rule(
    "symmetry",
    "a permutation of the positions turns the pair into its dual pair",
    phrase="symmetry from the dual pair",
)
PUNCTURING = _rule(
    "puncturing",
    "deleting a position lowers a weight by at most 1, and shortening lowers none",
    phrase="puncturing after {earlier}",
)
SHORTENING = _rule(
    "shortening",
    "shortening lowers no weight, and keeps a support that avoids those positions",
    phrase="shortening after {earlier}",
)
EXTENSION = _rule("extension", "one more position adds at most 1 to a support, and removes none")
SUBFIELD = _rule("subfield subcode", "words that are independent over a subfield stay so")
SAME_DISTANCE = _rule("same distance", "both pairs give the same distance", phrase="{earlier}")

# Evidence
FOUND = _rule("subcode found", "a subcode has been found, which ranks confirm")
SAVED = _rule(
    "saved result", "a saved result says so, and is taken on trust", "", "saved result{was}"
)
NO_WORD = _rule(
    "no word",
    "no word is known that can happen",
    phrase="no word is known that can happen, since some outcomes exclude each other",
    heading="subcode found",
)
BY_INFORMATION_SETS = search_by(
    "information sets",
    "through sums of few rows in disjoint systematic forms",
    "Brouwer; Zimmermann",
)
BY_DISTRIBUTION = search_by("weight distribution", "which weighs each word of the code or its dual")
BY_SPARSE_CHECKS = search_by(
    "sparse checks", "which follows failed checks", "Dumer, Kovalev and Pryadko, 2017"
)
BY_SHORTEST_CYCLE = search_by("shortest cycle", "for a shortest odd cycle in the checks' graph")
BY_FEWER_CHECKS = search_by(
    "shortest cycle of fewer checks", "for a shortest odd cycle in a graph among the checks"
)
BY_COVERING = search_by("covering", "which covers failed checks by errors")
BY_THREE_BLOCKS = search_by("three blocks", "over three blocks of qubits")
BY_LIGHT_WORDS = search_by("light words", "which grows subcodes from light words")
BY_FILTERING = search_by("filtered light words", "which combines words from one list of light ones")
BY_LISTED_WORDS = search_by("listed words", "through unions of the supports of all words")
BY_SHORTENING = search_by("shortening", "which shortens the code position by position")
BY_CASES = search_by("cases", "case by case through the outcomes that exclude each other")

# Theorems about families
MAIN_THEOREM = _rule(
    "main theorem",
    "by the main theorem, the weight is the size of the shadow of the band's first $m$ exponents",
    _GEIL_MARTIN,
)
PUNCTURED_GRID, SHORTENED_GRID = (
    _rule(
        f"{how} after the main theorem",
        "the main theorem gives the weights of the whole grid, whose positions are all alike",
        _GEIL_MARTIN,
        heading=how,
    )
    for how in ("puncturing", "shortening")
)
_FOOTPRINT = "a support is at least as large as the shadow of its subcode's leading monomials"
FOOTPRINT = _rule(
    "footprint bound", f"{_FOOTPRINT}, and no shadow is smaller", "Geil and Martin, 2017"
)
FOOTPRINT_ON_A_CURVE = _rule(
    "footprint bound on a curve",
    f"on the curve too, {_FOOTPRINT}, and no shadow is smaller",
    _GEIL_ET_AL,
    "footprint bound",
    "footprint bound",
)
SHADOW = _rule("shadow", "products of linear factors attain the shadow of any $m$ exponents")
FENG_RAO = _rule(
    "Feng-Rao bound",
    "no support is smaller than a union of $m$ sets of the Feng-Rao bound",
    _GEIL_ET_AL,
)
BCH = _rule(
    "BCH bound",
    "all words vanish at {count} consecutive powers of a root of unity, as the BCH bound needs",
    "Bose and Ray-Chaudhuri, 1960; Hocquenghem, 1959",
)
ROOS = _rule(
    "Roos bound",
    "all words vanish at several shifts of a run of {count} powers of a root of unity",
    "Hartmann and Tzeng, 1972; Roos, 1983",
)
DEGREE = _rule(
    "degree bound",
    "all words lie in the binary Reed-Muller code of order {degree}, and none of that is lighter",
    "Geil and Martin, 2017",
)
REED_SOLOMON = _rule(
    "Reed-Solomon code",
    "the matrix is that of a generalized Reed-Solomon code, whose weights are $n - k + m$",
    "Roth and Seroussi, 1985",
)
CONSTRUCTION = _rule("construction", "the pair is built by rules that each keep a bound on it")
PROJECTIVE_FORMULA = _rule("projective formula", "a formula gives this weight", _SAN_JOSE)
PROJECTIVE_CONSTRUCTION = _rule(
    "projective construction", "this many forms vanish on a chosen set of points", _SAN_JOSE
)
PROJECTIVE_RECURSION = _rule(
    "projective recursion",
    "the code splits into affine codes and projective codes of one dimension less",
    "San-José, 2024",
)
