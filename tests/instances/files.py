"""Files for the reader's tests, made in memory."""

import io
import re
import zipfile

import openpyxl

import npp_core as npp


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
