"""Labels stay the same text, in any encoding and between any formats."""

import csv
import re
import zipfile

import pandas as pd
import pytest
from helpers import fill

K = [5, 2, 7, 3, 9, 1, 4, 8]
RUSSIAN = "Город Весна Лето Осень Москва Киров Омск Тверь Уфа Казань Пермь Сочи"
GERMAN = "Größe Frühling Sommer Herbst München Köln Bonn Lübeck Gießen Ulm Essen Fürth"
LEGACY = {
    "cp1251": RUSSIAN,
    "koi8-r": RUSSIAN,
    "cp1253": "Πόλη Άνοιξη Καλοκαίρι Φθινόπωρο Αθήνα Πάτρα Βόλος Λάρισα Χανιά Ρόδος Κέρκυρα Σπάρτη",
    "cp1250": "Miasto Wiosna Lato Jesień Łódź Kraków Gdańsk Poznań Wrocław Toruń Płock Białystok",
    "cp1252": GERMAN,
    "mac-roman": GERMAN,
    "cp932": "都市 春 夏 秋 東京 大阪 京都 札幌 福岡 横浜 神戸 仙台",
}
HARMLESS = ["@user0", "@anna_k", "+44 (20) 7946 1234", "-5 to 10", "- none", "+/-", "@wow!", "\tindented", "-1.e5 m"]
FORMULAS = [
    "=x",
    " =1+1",
    "\t=1+1",
    "\r\n@SUM(1;2)",
    "+$A$1",
    "-b2",
    "+A:A",
    "-1+LOG10 (5)",
    '+HYPERLINK("x")',
    "+cmd|' /C calc'!A0",
    "-2+3+cmd|x! y",
    "@Sheet!name",
    "+Table[x]",
]


def table(words, gap="", sign=""):
    words = words.split()
    rows = (
        f"{name},{2 * k},{gap if k == 2 else f'{sign}{3 * k}'},{5 * k}" for name, k in zip(words[4:], K, strict=True)
    )
    return "\r\n".join([",".join(words[:4]), *rows])


def saved(tmp_path, content, name="in.csv"):
    (path := tmp_path / name).write_bytes(content)
    return path


def labelled(tmp_path, label):
    rows = [["site", label, "b"], *([label if k == 7 else f"s{k}", 2 * k, "" if k == 2 else 3 * k] for k in K)]
    with (source := tmp_path / "in.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    return source


def labels_in(path):
    with path.open(encoding="utf-8", newline="") as file:
        rows = list(csv.reader(file, delimiter="\t" if path.suffix == ".tsv" else ","))
    return {rows[0][1], rows[3][0]}


@pytest.mark.parametrize("output", ["out.csv", "out.tsv"])
@pytest.mark.parametrize("label", HARMLESS + FORMULAS)
def test_only_what_a_spreadsheet_could_run_is_escaped(tmp_path, label, output):
    assert labels_in(fill(labelled(tmp_path, label), output)) == {"'" * (label in FORMULAS) + label}


@pytest.mark.parametrize(
    ("label", "stored"),
    [
        ("_x000A_", "_x005F_x000A_"),
        ("a_x0041_x0042_", "a_x005F_x0041_x005F_x0042_"),
        ("_x005F_", "_x005F_x005F_"),
        ("_x00e9_", "_x005F_x00e9_"),
        ("a\r\nb", "a_x000D_\nb"),
        ("max_x1_", "max_x1_"),
    ],
)
def test_text_like_a_workbooks_code_comes_back_the_same(tmp_path, label, stored):
    with zipfile.ZipFile(book := fill(labelled(tmp_path, label), "out.xlsx")) as archive:
        assert f">{stored}</t>" in "".join(archive.read(name).decode() for name in archive.namelist())
    assert labels_in(fill(book, "back.csv")) == {label}


def test_the_codes_in_a_workbooks_shared_strings_are_decoded_once(tmp_path):
    with zipfile.ZipFile(fill(labelled(tmp_path, "mine"), "out.xlsx")) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    sheet, kind = "xl/worksheets/sheet1.xml", "application/vnd.openxmlformats-officedocument.spreadsheetml"
    parts[sheet] = parts[sheet].replace('t="inlineStr"><is><t>mine</t></is>', 't="s"><v>0</v>')
    namespace = re.search(r'xmlns="[^"]*"', parts[sheet])[0]
    parts["xl/sharedStrings.xml"] = f"<sst {namespace}><si><t>_x005F_x000A_ _x0041_</t></si></sst>"
    entry = f'<Override PartName="/xl/sharedStrings.xml" ContentType="{kind}.sharedStrings+xml"/></Types>'
    parts["[Content_Types].xml"] = parts["[Content_Types].xml"].replace("</Types>", entry)
    with zipfile.ZipFile(source := tmp_path / "in.xlsx", "w") as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    assert labels_in(fill(source, "back.csv")) == {"_x000A_ A"}


@pytest.mark.parametrize("encoding", LEGACY)
def test_text_keeps_its_bytes_in_any_code_page(tmp_path, encoding):
    source, wanted = saved(tmp_path, table(LEGACY[encoding]).encode(encoding)), table(LEGACY[encoding], 6)
    assert fill(source, "out.csv").read_bytes() == wanted.encode(encoding)
    assert fill(source, "out.tsv").read_bytes() == f"{wanted}\r\n".replace(",", "\t").encode(encoding)


@pytest.mark.parametrize("output", ["xlsx", "parquet"])
@pytest.mark.parametrize("encoding", LEGACY)
def test_another_format_needs_the_name_of_the_code_page(tmp_path, encoding, output):
    if output == "parquet":
        pytest.importorskip("pyarrow")
    source = saved(tmp_path, table(LEGACY[encoding]).encode(encoding))
    with pytest.raises(SystemExit, match=f"give --encoding {encoding if LEGACY[encoding] == RUSSIAN else ''}"):
        fill(source, f"out.{output}")
    assert list(tmp_path.iterdir()) == [source]
    filled = (pd.read_excel if output == "xlsx" else pd.read_parquet)(
        fill(source, f"out.{output}", "--encoding", encoding)
    )
    assert [*filled.columns, *filled.iloc[:, 0]] == LEGACY[encoding].split()


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_unicode_needs_no_flag_and_keeps_its_byte_order(tmp_path, encoding, mark):
    source = saved(tmp_path, (mark + table(RUSSIAN)).encode(encoding))
    assert fill(source, "out.csv").read_bytes() == (mark + table(RUSSIAN, 6)).encode(encoding)
    assert list(pd.read_excel(fill(source, "out.xlsx"))) == RUSSIAN.split()[:4]


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_a_late_letter_counts(tmp_path, encoding):
    title = "Sales " * 50_000 + "\r\n"
    source = saved(tmp_path, (title + table(GERMAN)).encode(encoding))
    assert fill(source, "out.csv").read_bytes() == (title + table(GERMAN, 6)).encode(encoding)


@pytest.mark.parametrize("sign", "£€¥")
def test_a_currency_is_filled_or_the_guess_that_spoils_it_is_named(tmp_path, sign):
    words = "s a b c l m n o p q r t"
    source = saved(tmp_path, table(words, sign=sign).encode("cp1252"))
    try:
        target = fill(source, "out.csv")
    except SystemExit as stop:
        assert "give --encoding" in str(stop)
        target = fill(source, "out.csv", "--encoding", "cp1252")
    assert target.read_text("cp1252").count(f",{sign}6,") == 1


def test_labels_that_are_listed_or_joined_need_a_known_encoding(tmp_path):
    users = zip(RUSSIAN.split()[4:], K, strict=True)
    lines = [f"{name},{item},{k * size}" for name, k in users for item, size in [("x", 2), ("y", 3)]]
    text = "\n".join(["u,i,v", *lines[:-1]])
    pair = lines[-1].rpartition(",")[0]
    flags = "--long", "u,i,v", "--pairs", saved(tmp_path, f"u,i\n{pair}\n".encode(), "pairs.csv")
    assert fill(saved(tmp_path, text.encode()), "out.csv", *flags).read_text("utf-8") == f"u,i,v\n{lines[-1]}\n"
    with pytest.raises(SystemExit, match=r"in\.csv: .* give --encoding"):
        fill(saved(tmp_path, text.encode("cp1251")), "out.csv", *flags, "--outliers", tmp_path / "wrong.csv")
    saved(tmp_path, "u,i\nCafé,y\n".encode("cp1252"), "pairs.csv")
    with pytest.raises(SystemExit, match=r"pairs\.csv: .* give --encoding"):
        fill(saved(tmp_path, text.encode()), "out.csv", *flags)
