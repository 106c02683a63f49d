"""Writes seeded workbooks, and prints the links in them as openpyxl reads them back."""

import datetime as dt
import random
import sys

import openpyxl
from openpyxl.utils.datetime import CALENDAR_MAC_1904

NAMES = [
    "Köln",
    "New York",
    "a&b",
    '5" main',
    "#7",
    "007",
    "1.10",
    1.1,
    1.125,
    12,
    2500,
]
HEADINGS = ["From", "To", "Availability", "Repair\ntime", "Built"]


def write(name, rng):
    """Returns the first and last row of the links, and their first column."""
    book = openpyxl.Workbook()
    if rng.random() < 0.3:
        book.epoch = CALENDAR_MAC_1904
    book.iso_dates = rng.random() < 0.2
    sheet = book.active
    sheet.title = "Links"
    if rng.random() < 0.5:
        other = book.create_sheet("Demands", rng.randrange(2))
        other.append(["Source", "Target", "Gbps"])
        other.append(["x", "y", 10])
    top, left = rng.randint(1, 4), rng.randint(1, 3)
    if top > 1 and rng.random() < 0.7:
        sheet.cell(1, left, "Fibre plant")
        sheet.merge_cells(None, 1, left, 1, left + 4)
    for k, heading in enumerate(HEADINGS):
        sheet.cell(top, left + k, heading)
    if rng.random() < 0.3:
        for k in range(2):
            sheet.merge_cells(None, top, left + k, top + 1, left + k)
        top += 1
        sheet.cell(top, left + 3, "h")
    last = top + rng.randint(3, 8)
    for row in range(top + 1, last + 1):
        for k, end in enumerate(rng.sample(NAMES, 2)):
            sheet.cell(row, left + k, end)
        chance = sheet.cell(row, left + 2, round(rng.random(), rng.randint(1, 6)))
        chance.number_format = rng.choice(["General", "0.00%", "0.000", '0.0 "days"'])
        hours = rng.choice([0, 4, 23, 36, 40000])
        repair = dt.timedelta(hours=hours, minutes=rng.randint(1, 59))
        sheet.cell(row, left + 3, repair)
        day = dt.date(1950, 1, 1) + dt.timedelta(days=rng.randrange(30000))
        built = sheet.cell(row, left + 4, day)
        built.number_format = rng.choice(["mm-dd-yy", "dd.mm.yyyy", "[$-409]mmm\\ yy"])
    if rng.random() < 0.5:
        column = left + rng.randint(2, 4)
        sheet.merge_cells(None, top + 1, column, top + rng.randint(2, 3), column)
    if rng.random() < 0.4:
        for k, row in enumerate([["Site", "Owner", "Load"], ["Köln", "us", 3]]):
            for column, value in enumerate(row):
                sheet.cell(last + 2 + k, left + column, value)
    book.save(name)
    return top + 1, last, left


def shown(sheet, row, column):
    for cells in sheet.merged_cells.ranges:
        if cells.min_col == column and cells.min_row <= row <= cells.max_row:
            return sheet.cell(cells.min_row, column).value
    return sheet.cell(row, column).value


def main():
    sys.stdout.reconfigure(encoding="utf-8")
    for seed in range(int(sys.argv[1])):
        first, last, left = write(f"{seed}.xlsx", random.Random(seed))
        sheet = openpyxl.load_workbook(f"{seed}.xlsx")["Links"]
        for row in range(first, last + 1):
            a, b, p, repair, built = (shown(sheet, row, left + k) for k in range(5))
            seconds = repair.total_seconds()
            print(f"{seed}|{a}|{b}|{p:.9f}|{seconds:.0f}|{built:%Y-%m-%d}")


main()
