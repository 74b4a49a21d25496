"""Weights, leakage and distances of linear and quantum codes, and secret sharing with them."""

__version__ = "1.0.0"

# Spelled out, because importing `typing` costs more than starting Python.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from rmcore import paper as paper
    from rmcore._best.answer import BestPair, best_pair
    from rmcore._bounds.bound import Bound
    from rmcore._codes.code import Code
    from rmcore._codes.linear import LinearCode
    from rmcore._codes.pair import CodePair
    from rmcore._codes.results import CSS, Explanation, Witness
    from rmcore._codes.typical import LossChance, TypicalLeakage
    from rmcore._design.design import Design, design
    from rmcore._families.bicycle import Bicycle
    from rmcore._families.cyclic import BCH, CyclicCode
    from rmcore._families.evaluation import EvaluationCode
    from rmcore._families.grid import AffineCartesian, ReedMuller
    from rmcore._families.hermitian import Hermitian
    from rmcore._families.monomial import Hyperbolic, MonomialCode, WeightedReedMuller
    from rmcore._families.projective import ProjectiveReedMuller
    from rmcore._families.reed_solomon import ReedSolomon
    from rmcore._fields.gf import GF
    from rmcore._input.matrices import read_matrix
    from rmcore._input.matrix_record import Matrix
    from rmcore._monitor import watch
    from rmcore._quantum.distance import distance
    from rmcore._quantum.error_model import ErrorModel
    from rmcore._quantum.results import Count, Distance, Word
    from rmcore._quantum.stabilizer import StabilizerCode
    from rmcore._reports.notebook import Figure, Report
    from rmcore._results.files import load, save
    from rmcore._search.wei import wei_dual
    from rmcore._sharing.decoders import Decoder
    from rmcore._sharing.scheme import Equation, Scheme
    from rmcore._storage.combine import CombineError, combine, verify
    from rmcore._storage.repair import repair
    from rmcore._storage.reshare import reshare
    from rmcore._storage.results import Findings, Repair, Split
    from rmcore._storage.split import split
    from rmcore._tasks.display import plot, survey, table

__all__ = [
    "BCH",
    "CSS",
    "GF",
    "AffineCartesian",
    "BestPair",
    "Bicycle",
    "Bound",
    "Code",
    "CodePair",
    "CombineError",
    "Count",
    "CyclicCode",
    "Decoder",
    "Design",
    "Distance",
    "Equation",
    "ErrorModel",
    "EvaluationCode",
    "Explanation",
    "Figure",
    "Findings",
    "Hermitian",
    "Hyperbolic",
    "LinearCode",
    "LossChance",
    "Matrix",
    "MonomialCode",
    "ProjectiveReedMuller",
    "ReedMuller",
    "ReedSolomon",
    "Repair",
    "Report",
    "Scheme",
    "Split",
    "StabilizerCode",
    "TypicalLeakage",
    "WeightedReedMuller",
    "Witness",
    "Word",
    "best_pair",
    "combine",
    "design",
    "distance",
    "load",
    "plot",
    "read_matrix",
    "repair",
    "reshare",
    "save",
    "split",
    "survey",
    "table",
    "verify",
    "watch",
    "wei_dual",
]

_MODULES = {
    "_best.answer": "BestPair best_pair",
    "_bounds.bound": "Bound",
    "_codes.code": "Code",
    "_codes.linear": "LinearCode",
    "_codes.pair": "CodePair",
    "_codes.results": "CSS Explanation Witness",
    "_codes.typical": "LossChance TypicalLeakage",
    "_design.design": "Design design",
    "_families.bicycle": "Bicycle",
    "_families.cyclic": "BCH CyclicCode",
    "_families.grid": "AffineCartesian ReedMuller",
    "_families.hermitian": "Hermitian",
    "_families.monomial": "Hyperbolic MonomialCode WeightedReedMuller",
    "_families.projective": "ProjectiveReedMuller",
    "_families.reed_solomon": "ReedSolomon",
    "_fields.gf": "GF",
    "_input.matrices": "Matrix read_matrix",
    "_monitor": "watch",
    "_families.evaluation": "EvaluationCode",
    "_results.files": "load save",
    "_quantum.distance": "distance",
    "_quantum.error_model": "ErrorModel",
    "_quantum.results": "Count Distance Word",
    "_quantum.stabilizer": "StabilizerCode",
    "_reports.notebook": "Figure Report",
    "_tasks.display": "survey plot table",
    "_search.wei": "wei_dual",
    "_sharing.decoders": "Decoder",
    "_sharing.scheme": "Equation Scheme",
    "_storage.combine": "CombineError combine verify",
    "_storage.repair": "repair",
    "_storage.reshare": "reshare",
    "_storage.results": "Findings Repair Split",
    "_storage.split": "split",
}

if not TYPE_CHECKING:  # a type checker would take this for leave to import any name

    def __getattr__(name: str) -> object:
        from importlib import import_module

        if name == "paper":
            return import_module("rmcore.paper")
        for module, names in _MODULES.items():
            if name in names.split():
                value = globals()[name] = getattr(import_module(f"rmcore.{module}"), name)
                return value
        raise AttributeError(f"module 'rmcore' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "paper", "__version__"]
