"""Files for the reader's tests, made in memory."""

import io
import re
import zipfile

import openpyxl
import pytest

import npp_core as npp
from npp_core.files.tables.choices import Question


def read(data, **options):
    file = io.BytesIO(data.encode() if isinstance(data, str) else data)
    return npp.read_instance(file, **options)


def said(instance):
    return " ".join(instance.notices)


def workbook(edit=None, **sheets):
    """`edit` is given the last sheet before it is saved."""
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    if edit:
        edit(sheet)
    book.save(file)
    return file.getvalue()


def rewritten(data, pattern, replacement):
    """Edit a workbook's XML, to get what another program would have written."""
    file, changes = io.BytesIO(), 0
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(file, "w") as new:
        for name in old.namelist():
            part, count = re.subn(pattern, replacement, old.read(name).decode())
            new.writestr(name, part)
            changes += count
    assert changes
    return file.getvalue()


def answers(data, reader=read, **options):
    """Return the options of each answer that the reader offers."""
    with pytest.raises(Question) as caught:
        reader(data, **options)
    return [dict(answer.options) for answer in caught.value.answers]


def readings(data, reader=read, depth=3, **options):
    """Return what the file gives, or what each chain of answers to its questions leads to."""
    try:
        return [reader(data, **options)]
    except Question as question:
        chosen = [{**options, **answer.options} for answer in question.answers if depth]
        return [found for each in chosen for found in readings(data, reader, depth - 1, **each)]
