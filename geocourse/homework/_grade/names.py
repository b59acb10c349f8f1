"""What the marker sees a student called. While marking is anonymous, that is a code."""

import hashlib
import re
from collections.abc import Iterable, Sequence

from geocourse.homework._assignment import Assignment
from geocourse.homework._grade.results import Result
from geocourse.homework._people import Student
from geocourse.homework._wording import few


def code(assignment: Assignment, id: str) -> str:
    return "anon-" + hashlib.sha256(f"{assignment.seed}/{id}".encode()).hexdigest()[:10]


class Names:
    def __init__(self, assignment: Assignment, students: Sequence[Student]) -> None:
        self._assignment, self.anonymous = assignment, False
        self.by_code = {code(assignment, student.id): student for student in students}

    def id(self, id: str) -> str:
        return code(self._assignment, id) if self.anonymous else id

    def some(self, ids: Iterable[str]) -> str:
        return self.listed(dict.fromkeys(ids, ""))

    def listed(self, details: dict[str, str], most: int = 5) -> str:
        """A few students, each with what is said of them. The roster's order would name them."""
        said = [f"{self.id(id)} ({text})" if text else self.id(id) for id, text in details.items()]
        return few(sorted(said) if self.anonymous else said, most)

    def name(self, result: Result) -> str:
        """In place of a hidden name goes whatever finds the work, should it have to be opened."""
        file, student = result.submission, result.student
        if not self.anonymous:
            return result.team or student.name
        if not file or result.team:
            return ""
        if file.upload:
            return "" if file.upload.user == student.id else f"Participant {file.upload.user}"
        return f"The paper of {student.id}" if file.reading.tabled and file.reading.unread else ""

    def cause(self, text: str, result: Result) -> str:
        """`text` without the words that tell whose work it is about."""
        if not self.anonymous or not result.telling:
            return text
        words = "|".join(map(re.escape, sorted(result.telling, key=len, reverse=True)))
        return re.sub(rf"(?<!\w)({words})(?!\w)", lambda found: result.telling[found[0]], text)
