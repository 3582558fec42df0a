"""Writes the workbooks of the tests into the current folder, with openpyxl and XlsxWriter."""

import datetime as dt

import openpyxl
import xlsxwriter

for name, from_1904 in [("cells.xlsx", False), ("cells-1904.xlsx", True)]:
    with xlsxwriter.Workbook(name, {"date_1904": from_1904}) as book:
        hidden, sheet = book.add_worksheet("Notes"), book.add_worksheet("Data")
        hidden.write("A1", "note")
        sheet.activate()
        hidden.hide()
        sheet.merge_range("B1:D1", "Title")
        sheet.merge_range("B3:B4", "north")
        sheet.write_row("C3", [1.5, True])
        sheet.write_rich_string("C4", "ri", book.add_format({"bold": True}), "ch")
        sheet.write("D4", "a\rb")
        for column, (formula, value) in enumerate([("=C3*2", 3), ("=1/0", "#DIV/0!"), ('="a"', "a")]):
            sheet.write_formula(4, 1 + column, formula, None, value)
        for column, (code, value) in enumerate([
            (14, dt.date(2024, 2, 29)),
            ('d "of" mmm yyyy hh:mm', dt.datetime(2024, 2, 29, 13, 30)),
            (20, dt.time(6, 15)),
        ]):
            sheet.write_datetime(5, 1 + column, value, book.add_format({"num_format": code}))

with xlsxwriter.Workbook("zeros.xlsx") as book:
    book.add_worksheet().write_row("A1", [2, "=A1*2"])

book = openpyxl.Workbook()
book.active.append([2, "=A1*2"])
book.save("uncalculated.xlsx")
