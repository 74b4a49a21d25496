"""The methods of search, one a file. The site's pages of proofs show each to be right."""

from rmcore._search.method import Method
from rmcore._search.methods.blocks import ThreeBlocks
from rmcore._search.methods.climb import Climb
from rmcore._search.methods.clusters import Clusters
from rmcore._search.methods.covering import Covering
from rmcore._search.methods.distribution import Distribution
from rmcore._search.methods.filtering import Filtering
from rmcore._search.methods.growing import Growing
from rmcore._search.methods.information_sets import InformationSets
from rmcore._search.methods.random_supports import RandomSupports
from rmcore._search.methods.shortening import Shortening
from rmcore._search.methods.shortest_cycle import ShortestCycle
from rmcore._search.methods.stern import Stern
from rmcore._search.methods.subgraphs import Subgraphs
from rmcore._search.methods.unions import Unions
from rmcore._search.methods.windows import Windows

METHODS: list[type[Method]] = [
    Shortening,
    Growing,
    Filtering,
    Unions,
    InformationSets,
    Clusters,
    Covering,
    ThreeBlocks,
    ShortestCycle,
    Subgraphs,
    Distribution,
    Climb,
    Windows,
    Stern,
    RandomSupports,
]
