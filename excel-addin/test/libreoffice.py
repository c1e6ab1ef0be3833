"""Opens a workbook in LibreOffice with the VBA module, and works in it as a user would.

Arguments: soffice, a scratch folder, the workbook, the module. Each line of standard input is
[sheet, cells, content] in JSON. The content is typed in unless it is null, MERGE, or FORMAT and a
number format. The line printed in return is what the cells then hold.
Nothing is recalculated on purpose.
"""

import json
import os
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException

RUN_MACROS = 4


def connect(pipe: str) -> Any:
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
    for _ in range(600):
        try:
            remote = resolver.resolve(f"uno:{pipe}StarOffice.ComponentContext")
            return remote.ServiceManager.createInstance("com.sun.star.frame.Desktop")
        except NoConnectException:
            time.sleep(0.2)
    raise TimeoutError("LibreOffice did not start")


def open_with_module(desktop: Any, workbook: Path, module: Path) -> Any:
    options = (
        PropertyValue(Name="Hidden", Value=True),
        PropertyValue(Name="MacroExecutionMode", Value=RUN_MACROS),
    )
    book = desktop.loadComponentFromURL(workbook.resolve().as_uri(), "_blank", 0, options)
    libraries = book.BasicLibraries
    libraries.VBACompatibilityMode = True
    if not libraries.hasByName("Standard"):
        libraries.createLibrary("Standard")
    code = "Option VBASupport 1\n" + module.read_text()
    libraries.getByName("Standard").insertByName("cdmcalc", code)
    return book


def work(book: Any, sheet: str, address: str, content: str | float | None) -> Any:
    if not book.Sheets.hasByName(sheet):
        book.Sheets.insertNewByName(sheet, book.Sheets.Count)
    cells = book.Sheets.getByName(sheet).getCellRangeByName(address)
    if content == "MERGE":
        cells.merge(True)
    elif isinstance(content, str) and content.startswith("FORMAT "):
        cells.NumberFormat = book.NumberFormats.addNew(content.split(" ", 1)[1], book.CharLocale)
    elif content is not None and ":" in address:
        cells.setArrayFormula(content)
    elif content is not None:
        cells.setFormula(str(content))
    return cells.getDataArray()


def main() -> None:
    soffice, scratch, workbook, module = sys.argv[1:]
    pipe = f"pipe,name=cdmcalc{os.getpid()};urp;"
    profile = f"-env:UserInstallation={Path(scratch, 'profile').resolve().as_uri()}"
    office = subprocess.Popen(
        [soffice, profile, "--headless", "--norestore", f"--accept={pipe}"],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
    )
    desktop = connect(pipe)
    try:
        book = open_with_module(desktop, Path(workbook), Path(module))
        for line in sys.stdin.buffer:
            print(json.dumps(work(book, *json.loads(line))), flush=True)
        book.close(True)
    finally:
        desktop.terminate()
        office.wait(30)


main()
