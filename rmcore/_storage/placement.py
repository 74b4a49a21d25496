"""Where a rebuilt share belongs."""

import os
from collections import Counter
from itertools import count
from pathlib import Path

from rmcore._storage import names
from rmcore._storage.inventory import Inventory
from rmcore._storage.staging import behind_link


class Placement:
    def __init__(self, inventory: Inventory) -> None:
        self._inventory, self._layout = inventory, inventory.layout
        survey, shares = inventory.survey, inventory.shares
        self.text = 2 * sum(share.source.text for share in shares) > len(shares)
        self._load = Counter(share.path.parent for share in shares)
        self._hands: dict[int, Counter[Path]] = {}
        for share in shares:
            hand = self._hands.setdefault(share.position % self._layout.folders, Counter())
            hand[share.path.parent] += 1
        self._remains = self._find_remains()
        for position, path in self._remains.items():
            self._hands.setdefault(position % self._layout.folders, Counter([path.parent]))
        self._vacant = self._find_vacant()
        self._closed = {
            path: error
            for path, error in survey.unreachable.items()
            if path not in self._vacant and path not in self._remains.values()
        }

    def _find_remains(self) -> dict[int, Path]:
        """Return the files that are left of shares, and links whose share is gone, by position."""
        inventory = self._inventory
        gone = [
            path
            for path, error in inventory.survey.unreachable.items()
            if isinstance(error, FileNotFoundError) and behind_link(path).parent.is_dir()
        ]
        # A link may lead to anything, and only what is named as a share may be replaced.
        return {
            position: path
            for path in [*inventory.broken, *gone]
            if (position := names.named_position(path, self.text)) is not None
            and names.named_position(behind_link(path), self.text) is not None
            and path not in inventory.untouchable
        }

    def _find_vacant(self) -> list[Path]:
        """Return the folders without shares that were given, or stand beside ones with shares."""
        survey = self._inventory.survey
        used = {*self._load, *(path.parent for path in self._remains.values())}
        beside = {folder.parent for folder in used if folder not in survey.roots}
        absent = [
            path for path in survey.roots if not os.path.lexists(path) and path.parent.is_dir()
        ]
        found = [folder for folder in survey.folders if folder.parent in beside]
        return [
            folder
            for folder in dict.fromkeys([*survey.roots, *found])
            if (folder in survey.folders or (folder in absent and not folder.suffix))
            and not any(folder == home or folder in home.parents for home in used)
        ]

    def path_for(self, position: int) -> Path:
        """Return where to write a share that no file holds."""
        if position in self._remains:
            return self._remains[position]
        hand = position % self._layout.folders
        if self._closed and not self._is_known(hand):
            path, error = next(iter(self._closed.items()))
            raise ValueError(
                f"{path} cannot be read ({error.strerror}), and the missing shares may be there; "
                "mount it, mend it or remove it, and try again. Nothing was changed"
            )
        folder = self._dealt_folder(hand) if self._layout.folders > 1 else self._emptiest_folder()
        self._load[folder] += 1
        paths = (folder / names.share_name(self._layout, position, self.text, n) for n in count())
        return next(path for path in paths if not os.path.lexists(path))

    def _is_known(self, hand: int) -> bool:
        """Say whether this hand's folder was seen, with nothing closed inside it."""
        if self._layout.folders == 1 or hand not in self._hands:
            return False
        return not any(home in path.parents for home in self._hands[hand] for path in self._closed)

    def _dealt_folder(self, hand: int) -> Path:
        if hand not in self._hands:
            if len(self._load) == 1 and len(self._hands) > 1 and not self._vacant:
                return next(iter(self._load))  # the folders were gathered into one
            if not self._vacant:
                raise ValueError(
                    f"the shares were dealt over {self._layout.folders} folders, and number "
                    f"{hand + 1} is not among these; add its path, or an empty folder to take its "
                    "place. Nothing was changed"
                )
            self._hands[hand] = Counter([self._vacant.pop(0)])
        return self._hands[hand].most_common(1)[0][0]

    def _emptiest_folder(self) -> Path:
        """The shares do not say how they were spread, so keep the folders level."""
        folder = min([*self._load, *self._vacant], key=self._load.__getitem__)
        above = [root for root in self._inventory.survey.roots if root in folder.parents]
        # One share a folder is a choice, which a second share in any of them would undo.
        one_each = len(self._load) > 1 and self._load[folder] == 1 == max(self._load.values())
        return above[0] if one_each and above else folder
