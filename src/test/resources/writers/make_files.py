"""Writes the files beside this script with the programs that people use.

It needs Debian's python3-openpyxl, python3-xlsxwriter, python3-pandas,
python3-scipy, python3-tabulate, libreoffice-calc and r-cran-jsonlite.
"""
import datetime as dt
import json
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import scipy.io
import scipy.sparse
import xlsxwriter
from openpyxl.utils.datetime import CALENDAR_MAC_1904

HEADER = ["type", "rho0", "rho1", "p", "belief"]
CASES = [["A", 0.2, 0.8, 0.25, 0.5], ["B", 0.1, 0.8, 0.15, 1]]

# The file has c, a, b, and by the time of day alone they would be c, b, a.
PLAYS = [
    ("c", dt.datetime(2024, 3, 3, 8, 0)),
    ("a", dt.datetime(2024, 3, 1, 23, 0)),
    ("b", dt.datetime(2024, 3, 2, 12, 0, 30)),
]

REST = np.array([[0.8, 0.2, 0], [0, 0.7, 0.3], [0, 0, 1]])
PLAY = np.array([[1, 0, 0], [0.9, 0.1, 0], [0.6, 0.3, 0.1]])
STATES = ["new", "worn", "broken"]

# The indices of the arms in CheckAnswersTest, by arm and state.
INDICES = np.array([[126 / 65, 9 / 182], [18 / 73, 18 / 73], [9 / 110, 45 / 146]])


def with_openpyxl(name, rows, change=None, **settings):
    book = openpyxl.Workbook()
    for setting, value in settings.items():
        setattr(book, setting, value)
    for row in rows:
        book.active.append(row)
    if change:
        change(book.active)
    book.save(name)


def with_xlsxwriter(name, rows, change=None, **options):
    with xlsxwriter.Workbook(name, options) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
        if change:
            change(book, sheet)


def with_libreoffice(source, name):
    with tempfile.TemporaryDirectory() as folder:
        profile = f"-env:UserInstallation=file://{folder}/profile"
        convert = ["--headless", "--convert-to", "xlsx", "--outdir", folder]
        subprocess.run(["soffice", profile, *convert, source], check=True)
        shutil.move(Path(folder, Path(source).name), name)


def cases():
    """Each of these holds CASES."""

    def percent(sheet):
        for cell, code in [("B2", "0%"), ("C2", "0.00%"), ("D2", "[Red]0.0 %")]:
            sheet[cell].number_format = code
        sheet["E2"].number_format = '0.0 "days"'
        sheet["E3"].number_format = '0"%"'

    headings = ["type", "rho0 (%)", "rho1 (%)", "p (%)", "belief"]
    rows = [headings, CASES[0], ["B", 10, "80", "15%", 100]]
    with_openpyxl("cases/openpyxl-percent.xlsx", rows, percent)
    with_libreoffice("cases/openpyxl-percent.xlsx", "cases/libreoffice-percent.xlsx")

    def merged(book, sheet):
        sheet.merge_range("A1:E1", "Arms by type", book.add_format())
        sheet.merge_range("C4:C5", 0.8, book.add_format())

    with_xlsxwriter("cases/xlsxwriter-merged.xlsx", [[], [], HEADER, *CASES], merged)
    with_libreoffice("cases/xlsxwriter-merged.xlsx", "cases/libreoffice-merged.xlsx")

    def computed(book, sheet):
        sheet.write_formula("C2", "=1-B2", None, 0.8)
        sheet.write_rich_string("B1", "rho", book.add_format({"font_script": 2}), "0")

    with_xlsxwriter("cases/xlsxwriter-formula.xlsx", [HEADER, *CASES], computed)
    rows = [HEADER, ["A", 0.2, "=1-B2", 0.25, 0.5], CASES[1]]
    with_xlsxwriter("refused/xlsxwriter-formula.xlsx", rows)
    with_openpyxl("refused/openpyxl-formula.xlsx", rows)
    with_libreoffice("refused/openpyxl-formula.xlsx", "cases/libreoffice-formula.xlsx")
    rows = [HEADER, ["A", 0.2, 0.8, dt.date(2024, 1, 4), 0.5]]
    with_openpyxl("refused/openpyxl-date.xlsx", rows)
    rows = [HEADER + ['="epsilon"'], CASES[0] + [0.1]]
    with_openpyxl("refused/openpyxl-heading.xlsx", rows)

    def spilled(book, sheet):
        sheet.write_array_formula("A2:B2", "{=C2:D2}")

    rows = [["spare", "rho0", "rho1", "p", "belief", "type"], [None, None, 0.8, 0.25, 0.5, "A"]]
    with_xlsxwriter("refused/xlsxwriter-array.xlsx", rows, spilled)

    frame = pd.DataFrame(CASES, columns=HEADER)
    with pd.ExcelWriter("cases/pandas-second-sheet.xlsx") as book:
        pd.DataFrame({"name": ["me"], "date": ["today"]}).to_excel(book, "about")
        frame.to_excel(book, "arms", startrow=2, startcol=1)


def extras():
    """The same further cells in each calendar, and a formula whose value is 0."""
    values = [dt.date(2024, 3, 1), dt.datetime(2024, 3, 1, 23, 0, 5), dt.time(8, 30)]
    values += [dt.timedelta(hours=30), True, "two\r\nlines", "_x000D_"]
    formats = ["d-mmm-yy", "m/d/yy h:mm", "h:mm AM/PM", "[h]:mm:ss"]
    names = ["day", "moment", "clock", "span", "flag", "note", "code"]

    def formatted(book, sheet):
        for k, code in enumerate(formats):
            sheet.write(1, 5 + k, values[k], book.add_format({"num_format": code}))

    rows = [HEADER + names, CASES[0] + values]
    with_xlsxwriter("extras/xlsxwriter-1900.xlsx", rows, formatted)
    with_xlsxwriter("extras/xlsxwriter-1904.xlsx", rows, formatted, date_1904=True)
    rows = [HEADER, ["A", "=1-1", 0.8, 0.25, 0.5]]
    with_openpyxl("extras/openpyxl-zero.xlsx", rows)
    with_libreoffice("extras/openpyxl-zero.xlsx", "extras/libreoffice-zero.xlsx")
    os.remove("extras/openpyxl-zero.xlsx")
    with_xlsxwriter("extras/xlsxwriter-sum.xlsx", [HEADER + ["sum"], CASES[0] + ["=B2+C2"]])


def logs():
    """Each of these plays a, b and c in that order of time."""
    apart = [["date", "time", "item"]] + [[t.date(), t.time(), i] for i, t in PLAYS]
    with_openpyxl("logs/openpyxl-apart.xlsx", apart)
    with_openpyxl("logs/openpyxl-apart-1904.xlsx", apart, epoch=CALENDAR_MAC_1904)
    with_openpyxl("logs/openpyxl-apart-iso.xlsx", apart, iso_dates=True)
    with_libreoffice("logs/openpyxl-apart-1904.xlsx", "logs/libreoffice-apart-1904.xlsx")
    with_openpyxl("logs/openpyxl-iso.xlsx", [["item", "wann"], *PLAYS], iso_dates=True)
    rows = [["item", "time"], *PLAYS]
    with_xlsxwriter("logs/xlsxwriter-shown-as-clock.xlsx", rows, default_date_format="hh:mm")
    frame = pd.DataFrame(PLAYS, columns=["item", "created"])
    frame.to_json("logs/pandas-records.json", orient="records")
    frame.set_index("created").rename_axis(None).to_csv("logs/pandas-index.csv")
    parts = {part: getattr(frame.created.dt, part) for part in ["year", "month", "day", "hour"]}
    frame[["item"]].assign(**parts).to_csv("logs/pandas-parts.csv")


def matrices():
    """Each of these holds PLAY."""
    for kind in ["csr", "csc", "coo", "dia"]:
        matrix = scipy.sparse.csr_matrix(PLAY).asformat(kind)
        scipy.sparse.save_npz(f"matrices/scipy-{kind}.npz", matrix)
    places = ([0, 0, 1, 1, 2, 2, 2], [0, 0, 0, 1, 0, 1, 2])
    split = scipy.sparse.coo_matrix(([0.5, 0.5, 0.9, 0.1, 0.6, 0.3, 0.1], places))
    scipy.sparse.save_npz("matrices/scipy-repeated.npz", split)
    np.save("matrices/numpy.npy", PLAY)
    np.savetxt("matrices/numpy.txt", PLAY, fmt="%g", header="play")
    frame = pd.DataFrame(PLAY)
    frame.to_csv("matrices/pandas.csv")
    frame.to_csv("matrices/pandas-no-index.csv", index=False)
    frame.to_csv("matrices/pandas-no-header.csv", header=False)
    frame.to_csv("matrices/pandas-german.csv", sep=";", decimal=",")
    frame.to_excel("matrices/pandas.xlsx")
    frame.where(frame > 0).to_csv("matrices/pandas-blanks.csv", header=False, index=False)
    pd.DataFrame(PLAY, STATES, STATES).to_csv("matrices/pandas-named.csv")
    with pd.ExcelWriter("refused/pandas-two-matrices.xlsx") as book:
        pd.DataFrame(REST).to_excel(book, "P0")
        frame.to_excel(book, "P1")
    rewards = {"R0": [1, 0.6, 0], "R1": [0.5, 0.1, -0.5]}
    arm = {"P0": REST, "P1": PLAY, **rewards}
    scipy.io.savemat("refused/scipy.mat", arm)
    np.savez("arms/from-matlab.npz", **scipy.io.loadmat("refused/scipy.mat", squeeze_me=True))
    np.savez("arms/described.npz", P1=PLAY, R1=[1, 0, 0], id=7, about="a machine")


def answers():
    """Each of these holds INDICES."""
    frame = pd.DataFrame(INDICES)
    frame.to_csv("answers/pandas.csv")
    frame.to_csv("answers/pandas-no-index.csv", index=False)
    frame.to_csv("answers/pandas-no-header.csv", header=False)
    frame.to_csv("answers/pandas-german.csv", sep=";", decimal=",")
    frame.T.to_csv("answers/pandas-transposed.csv")
    frame.reset_index().to_csv("answers/pandas-reset.csv")
    frame.stack().to_csv("answers/pandas-stacked.csv")
    frame.to_excel("answers/pandas.xlsx")
    Path("answers/pandas.txt").write_text(frame.to_string())
    Path("answers/pandas.md").write_text(frame.to_markdown())
    for orient in ["columns", "index", "records", "split", "table", "values"]:
        frame.to_json(f"answers/pandas-{orient}.json", orient=orient)
    named = frame.add_prefix("state_").rename_axis("arm").iloc[::-1]
    named.to_csv("answers/pandas-named.csv")
    named.assign(arm=named.index).to_csv("answers/pandas-arm-last.csv", index=False)
    named.reset_index().to_json("answers/pandas-named.json")
    named.reset_index().to_json("answers/pandas-named.jsonl", orient="records", lines=True)
    named.reset_index().melt("arm").to_csv("answers/pandas-melted.csv")
    long = frame.stack().rename_axis(["arm", "state"]).rename("whittle")
    long.to_excel("answers/pandas-merged.xlsx")
    long.reset_index().to_json("answers/pandas-long.json")
    np.savetxt("answers/numpy-long.txt", long.reset_index().to_numpy())
    keyed = {arm: list(INDICES[arm]) for arm in [2, 0, 1]}
    Path("answers/keyed.json").write_text(json.dumps(keyed))
    Path("answers/keyed-printed.txt").write_text(str(keyed))
    listed = [{"arm": arm, "indices": row} for arm, row in keyed.items()]
    Path("answers/keyed-list.json").write_text(json.dumps(listed))


def with_r():
    def matrix(array):
        entries = ",".join(map(repr, array.flatten()))
        return f"matrix(c({entries}), {len(array)}, byrow=TRUE)"

    script = f"""
    m <- {matrix(PLAY)}
    write.csv(m, "matrices/r.csv")
    write.table(m, "matrices/r.txt")
    capture.output(m, file="matrices/r-printed.txt")
    w <- {matrix(INDICES)}
    write.csv(w, "answers/r.csv")
    write.csv2(w, "answers/r-german.csv", row.names=FALSE)
    write.table(w, "answers/r.txt")
    capture.output(w, file="answers/r-printed.txt")
    long <- data.frame(arm=c(row(w)), state=c(col(w)), index=c(w))
    write.csv(long, "answers/r-long.csv")
    jsonlite::write_json(long, "answers/r-long.json", digits=NA)
    jsonlite::write_json(w, "answers/r-matrix.json", digits=NA)
    jsonlite::write_json(as.data.frame(w), "answers/r-frame.json", digits=NA)
    jsonlite::write_json(as.list(as.data.frame(w)), "answers/r-list.json", digits=NA)
    """
    subprocess.run(["Rscript", "-"], input=script, text=True, check=True)


if __name__ == "__main__":
    os.chdir(Path(__file__).parent)
    for folder in ["cases", "refused", "extras", "logs", "matrices", "arms", "answers"]:
        shutil.rmtree(folder, ignore_errors=True)
        os.mkdir(folder)
    for write in [cases, extras, logs, matrices, answers, with_r]:
        write()
