"""A file that a visitor has uploaded, and what came of reading it."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from npp_core.files.tables.choices import Log, Question
from npp_core.model.instance import Instance

# Where a preview is shown: where its page puts it, or among the notices that every page has.
Place = Literal["page", "notices"]


@dataclass(frozen=True, eq=False)
class Upload:
    data: bytes
    name: str
    options: Mapping[str, Any] = field(default_factory=dict)
    preview_place: Place = "page"
    is_mended: bool = False  # Its options are those of an earlier file of the same name.

    @cached_property
    def id(self) -> str:
        """The same file, read in the same way, has the same id after a restart of the server."""
        reading = json.dumps([self.name, self.options], sort_keys=True)
        return hashlib.sha256(reading.encode() + self.data).hexdigest()[:16]


@dataclass(frozen=True)
class Opened:
    """What came of an upload: an instance, with settings if it was a saved run, or a question."""

    upload: Upload
    instance: Instance | None = None
    settings: Mapping[str, Any] = field(default_factory=dict)
    log: Log = field(default_factory=lambda: Log({}))
    question: Question | None = None

    @property
    def has_other_readings(self) -> bool:
        preview = self.log.preview
        has_answers = self.question is not None and bool(self.question.answers)
        return has_answers or bool(self.log.choices) or bool(preview and preview.columns[1:])
