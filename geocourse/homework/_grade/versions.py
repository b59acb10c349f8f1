"""Which of a student's files counts, and on whose numbers. Any real doubt holds the total."""

import re
from collections.abc import Mapping, Sequence
from pathlib import PurePosixPath

from geocourse.homework._contract import loosely
from geocourse.homework._grade.names import code
from geocourse.homework._grade.owners import Owners, Submission
from geocourse.homework._grade.results import Mark, Result, total
from geocourse.homework._grade.scoring import Marker
from geocourse.homework._people import Directory, Student
from geocourse.homework._wording import figure
from geocourse.problems import Question

_FINAL, _DRAFT = r"(?i)final", r"(?i)draft|backup|(?<![a-z])(old|wip|rough)(?![a-z])"
_MOST_COMPARED = 10


class Versions:
    """One student's files, oldest first."""

    def __init__(
        self,
        student: Student,
        files: Sequence[Submission],
        marker: Marker,
        owners: Owners,
        directory: Directory,
    ) -> None:
        self._student, self._files = student, files
        self._marker, self._owners, self._directory = marker, owners, directory
        self._own = marker.questions(student)
        self._result = Result(student, self._own)

    def result(self) -> Result:
        """Mark the newest notebook, and set it against every other that might have counted."""
        result = self._result
        for number, file in enumerate(self._files, 1):
            rank = {1: " (named as final)", 0: "", -1: " (named as a draft)"}[_rank(file)]
            result.naming("{}", _name(file), f"file {number}{rank}")
        sound = [file for file in self._files if not self._fault(file)]
        sound.sort(key=lambda file: not _informal(file))
        if not sound:
            result.submission = self._files[-1] if self._files else None
            result.held = [f"{_name(file)}: {self._fault(file)}" for file in self._files[:-4:-1]]
            return result
        result.submission = chosen = sound[-1]
        self._mark(chosen)
        self._check_sender(chosen)
        if result.marks:
            self._check_other_ids(chosen)
            self._check_rivals(chosen, sound[-_MOST_COMPARED:-1])
            self._check_unread_files()
        return result

    def _allowed(self, file: Submission) -> list[Student]:
        return self._owners.team(file.upload) or [self._student]

    def _with_id(self, phrase: str, id: str) -> str:
        student = self._directory.by_id(id)
        instead = code(self._marker.assignment, student.id) if student else "(not on the roster)"
        return self._result.naming(phrase, id, instead)

    def _fault(self, file: Submission) -> str:
        friend = self._directory.by_id(file.reading.printed_for)
        inside = map(self._directory.by_id, file.reading.students)
        if friend and not any(student in self._allowed(file) for student in inside):
            why = self._with_id("it is the notebook of another student, {}", friend.id)
            return file.reading.fault or why
        return file.reading.fault

    def _seen_by(self, file: Submission) -> str:
        """The id whose numbers the student worked from."""
        ids = _ids(file)
        for student in self._allowed(file):
            if loosely(student.id) in map(loosely, ids):
                return student.id
        return file.reading.printed_for or next(iter(ids), self._student.id)

    def _questions(self, id: str) -> list[Question] | None:
        student = self._directory.by_id(id)
        if student and loosely(student.id) == loosely(id):
            return self._own if student is self._student else self._marker.questions(student)
        return self._marker.drawn_for(id, self._own)

    def _marks(self, file: Submission, id: str) -> dict[str, Mark]:
        return self._marker.marks(self._questions(id) or [], file.reading)

    def _mark(self, chosen: Submission) -> None:
        result, id = self._result, self._seen_by(chosen)
        questions, meant = self._questions(id), self._directory.by_id(id)
        typed = self._with_id("the id was typed as {}", id)
        if questions is None:
            result.held.append(f"{typed}, whose numbers are not stored")
            return
        result.questions = self._marker.as_worked(questions, chosen.reading)
        result.marks = self._marker.marks(questions, chosen.reading, self._student)
        why = f"{typed}, so these marks are for that id's numbers"
        if meant not in self._allowed(chosen):  # friends could share one id, and so its numbers
            own = _score(self._marks(chosen, self._student.id))
            result.held.append(f"{why}: {_score(result.marks)}, against {own} on their own")
        elif meant and loosely(meant.id) != loosely(id):
            result.remarks.append(why)
        if chosen.reading.exported:
            result.held.append(f"{_name(chosen)} is a web page, so only what it printed was read")

    def _check_sender(self, chosen: Submission) -> None:
        result, upload = self._result, chosen.upload
        if not upload:
            return
        result.members = self._owners.team(upload)
        result.team = upload.name if result.members else ""
        if upload.late:
            result.remarks.append("it was handed in late")
        if self._owners.other_name(chosen, self._student):
            why = "it was handed in under another name, {}"
            result.remarks.append(result.naming(why, upload.name, "which is hidden"))
        sent = (f.upload for f in self._files if f.upload and f.source == chosen.source)
        senders = {f"{upload.name} {upload.user}": f"Participant {upload.user}" for upload in sent}
        if len(senders) > 1:
            who = (" and ".join([*names][:5]) for names in (senders, senders.values()))
            result.held.append(result.naming("{} each handed in work with this id", *who))

    def _check_other_ids(self, chosen: Submission) -> None:
        """An id that was typed and then changed may have given the numbers for some answers."""
        result, used = self._result, loosely(self._seen_by(chosen))
        for id in (id for id in _ids(chosen) if loosely(id) != used):
            why = self._with_id("the notebook also carries the id {}", id)
            marks = self._marks(chosen, id)
            if self._beats(marks, result.marks):
                scores = f"{_score(marks)}, against {_score(result.marks)} as marked"
                result.held.append(f"{why}, on whose numbers it comes to {scores}")
            else:
                result.remarks.append(why)

    def _check_rivals(self, chosen: Submission, others: Sequence[Submission]) -> None:
        """A file's date says little: an old draft may have been saved last."""
        result, doubts, differing = self._result, [], 0
        for other in others:
            if other.reading.answers == chosen.reading.answers:
                continue
            marks = self._marks(other, self._seen_by(other))
            worse = self._beats(result.marks, marks)
            differing += worse or not other.reading.exported
            named = all(self._owners.named(file, self._student) for file in (chosen, other))
            unsure = _rank(other) > _rank(chosen) or not named
            if self._beats(marks, result.marks) or (worse and unsure):
                doubts.append(f"{_name(other)} to {_score(marks)}")
        typed_in = any(file.reading.typed_in for file in (chosen, *others))
        lead = f"{len(others) + 1} {'sets of answers' if typed_in else 'notebooks'} came in"
        if doubts:
            newest = f"the newest, {_name(chosen)}, comes to {_score(result.marks)}"
            result.held.append(f"{lead}: {newest}, and {', '.join(doubts)}")
        elif differing:
            result.remarks.append(f"{lead}, and the newest, {_name(chosen)}, was marked")

    def _check_unread_files(self) -> None:
        result = self._result
        blank = any(mark.outcome == "blank" for mark in result.marks.values())
        short = any(
            self._best(result.marks, k) < p for k, p in self._marker.assignment.points.items()
        )
        for file in [file for file in self._files if self._fault(file)][-3:]:
            why = f"{_name(file)} was passed over: {self._fault(file)}"
            if file.reading.lost and short:
                result.held.append(why)
            elif blank or file.reading.lost or file.file.lower().endswith(".ipynb"):
                result.remarks.append(why)

    def _best(self, marks: Mapping[str, Mark], label: str) -> float:
        points = marks[label].points if label in marks else 0.0
        return self._marker.assignment.points[label] if points is None else points

    def _beats(self, marks: Mapping[str, Mark], others: Mapping[str, Mark]) -> bool:
        """Whether any part could earn more in `marks`."""
        return any(self._best(marks, label) > self._best(others, label) for label in marks)


def _informal(file: Submission) -> bool:
    """An export, or text with no id, may only go with the work that was meant to count."""
    return file.reading.exported or (file.reading.typed_in and not file.reading.students)


def _ids(file: Submission) -> list[str]:
    """The ids that may have drawn the numbers on show."""
    return [] if file.reading.tabled else file.reading.students


def _score(marks: Mapping[str, Mark]) -> str:
    waiting = any(mark.points is None for mark in marks.values())
    return f"{figure(total(marks))} so far" if waiting else figure(total(marks))


def _name(file: Submission) -> str:
    return PurePosixPath(file.file).name[-100:]


def _rank(file: Submission) -> int:
    """How final a file's own name says that it is."""
    return bool(re.search(_FINAL, _name(file))) - bool(re.search(_DRAFT, _name(file)))
