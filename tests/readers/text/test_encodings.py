import codecs
from itertools import pairwise

import pytest

from tests.readers.support import noted

NAMES = {
    "cp1252": ["José", "Zoë", "Müller", "O’Neil"],
    "cp1250": ["Dvořák", "Łukasz", "Šťastný", "Kraków"],
    "cp1254": ["Çağla", "Işık", "Gökhan", "Şükrü"],
    "cp1251": ["Иван", "Мария", "Сергей", "Наталья", "Дмитрий", "Ольга"],
    "cp1253": ["Γιώργος", "Μαρία", "Νίκος", "Ελένη", "Κώστας"],
    "cp1255": ["אברהם", "שרה", "יצחק", "רבקה", "נתן", "יוסף"],
    "cp1256": ["محمد", "فاطمة", "علي", "خالد", "ليلى"],
    "cp932": ["田中", "鈴木", "さくら", "タロウ"],
    "gbk": ["王伟", "李娜", "张敏", "刘洋"],
    "cp949": ["김민준", "이서연", "박지훈", "최수빈"],
    "cp950": ["陳大文", "林小明", "黃美玲"],
    "mac_roman": ["José", "Müller", "François", "Søren"],
}


def chain(names):
    return "source,target\n" + "".join(f"{one},{other}\n" for one, other in pairwise(names))


@pytest.mark.parametrize("encoding", NAMES)
def test_a_legacy_code_page_is_guessed_and_noted(files, encoding):
    graph = files.graph(chain(NAMES[encoding]).encode(encoding))
    assert list(graph.ids) == NAMES[encoding]
    assert noted(graph, f"guessed to be {encoding}")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-32", "utf-16-le", "utf-16-be"])
def test_unicode_is_read_with_or_without_a_mark(files, encoding):
    assert files.graph(chain(["é", "田中", "😀"]).encode(encoding)).ids == ("é", "田中", "😀")


def test_western_letters_may_be_mixed(files):
    assert files.graph(chain(["Mônä", "Meçvüfâ"]).encode("cp1252")).ids == ("Mônä", "Meçvüfâ")


def test_a_mark_overrules_the_flag(files):
    assert files.graph(codecs.BOM_UTF8 + chain(["é", "b"]).encode(), encoding="cp1251").ids == ("é", "b")


def test_a_code_page_in_doubt_is_refused_until_it_is_named(files):
    content = chain(["a", "ฟ้าใส", "น้ำ"]).encode("cp874")
    assert "line 2" in files.refusal(content)
    assert "--encoding" in files.refusal(content)
    assert files.graph(content, encoding="cp874").ids == ("a", "ฟ้าใส", "น้ำ")


def test_mixed_encodings_are_refused_since_one_name_would_become_two(files):
    assert "line 3" in files.refusal("source,target\nJosé,a\n".encode() + "José,b\n".encode("cp1252"))


def test_a_file_that_ends_inside_a_letter_is_cut_short(files):
    assert "cut short" in files.refusal("source,target\né,é2\nb,é".encode()[:-1])
    assert "cut short" in files.refusal(chain(["a", "b"]).encode("utf-16")[:-1])


def test_a_wrong_or_unknown_encoding_is_refused(files):
    assert "not valid ascii" in files.refusal(chain(["é", "b"]), encoding="ascii")
    assert "klingon" in files.refusal('<?xml version="1.0" encoding="klingon"?><graphml>é</graphml>')
