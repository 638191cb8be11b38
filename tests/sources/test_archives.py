import bz2
import gzip
import lzma
import struct
import zipfile

import inflate64
import pytest

from python_assets.sources import limits
from tests.agency_files import rows_as_bytes
from tests.sources.made_files import freddie_history, freddie_loans, tarred, zipped

LOANS = rows_as_bytes(freddie_loans(40))
MONTHS = rows_as_bytes(freddie_history(25))


def with_entry_field(archive, local_offset, layout, value):
    """Sets a field of a one-member zip, in the member's header and two bytes further on in the directory's."""
    patched = bytearray(archive)
    for start in (local_offset, archive.rindex(b"PK\x01\x02") + local_offset + 2):
        struct.pack_into(layout, patched, start, value)
    return bytes(patched)


def deflate64_zip(content):
    deflater = inflate64.Deflater()
    archive = zipped({"loans": deflater.deflate(content) + deflater.flush()}, zipfile.ZIP_STORED)
    archive = with_entry_field(archive, 8, "<H", 9)
    archive = with_entry_field(archive, 14, "<I", zipfile.crc32(content))
    return with_entry_field(archive, 22, "<I", len(content))


PACKERS = {
    "zip": lambda content: zipped({"loans": content}),
    "deflate64": deflate64_zip,
    "gzip": gzip.compress,
    "bzip2": bz2.compress,
    "xz": lzma.compress,
    "tar.gz": lambda content: gzip.compress(tarred({"loans": content})),
    "gzip in zip": lambda content: zipped({"loans.gz": gzip.compress(content)}),
}


@pytest.mark.parametrize("packer", PACKERS)
def test_an_archive_is_known_by_its_content(read, packer):
    assert read({"download": PACKERS[packer](LOANS)}).records() == read(LOANS).records()


def test_a_full_set_as_downloaded(read):
    quarter = zipped({"orig_2007Q1.txt": LOANS, "perf_2007Q1.txt": MONTHS})
    year = zipped({"2007Q1.zip": quarter, "__MACOSX/._2007Q1.zip": b"\x00\x05\x16\x07"})

    reading = read({"full.zip": zipped({"2007.zip": year, "guide.pdf": b"%PDF-1.7", "folder/": b""})})

    assert reading.statuses == {
        "inbox/full.zip > 2007.zip > 2007Q1.zip > orig_2007Q1.txt": "loaded",
        "inbox/full.zip > 2007.zip > 2007Q1.zip > perf_2007Q1.txt": "loaded",
        "inbox/full.zip > 2007.zip > __MACOSX/._2007Q1.zip": "skipped",
        "inbox/full.zip > guide.pdf": "skipped",
    }
    assert (reading.table("originations").height, reading.table("months").height) == (40, 25)
    assert list(reading.home.scratch.iterdir()) == []


@pytest.mark.parametrize("packer", PACKERS)
@pytest.mark.parametrize("kept_share", [0.3, 0.99])
def test_a_truncated_archive_fails(refusal, packer, kept_share):
    archive = PACKERS[packer](LOANS)

    message = refusal({"download": archive[: int(len(archive) * kept_share)]})

    assert message.startswith("inbox/download")
    assert "truncated or damaged" in message
    assert "Download it again" in message


def test_a_zip_cut_just_after_an_inner_zip_does_not_pass_for_that_zip(refusal):
    first = zipped({"orig": LOANS})
    outer = zipped({"q1.zip": first, "q2.zip": zipped({"perf": MONTHS})}, zipfile.ZIP_STORED)

    assert "truncated" in refusal({"year.zip": outer[: outer.index(first) + len(first) + 60]})


@pytest.mark.parametrize("into_header", [0, 100])
def test_a_tar_cut_between_members_fails(refusal, into_header):
    archive = tarred({"orig": LOANS, "second-member": MONTHS})

    assert "truncated" in refusal({"year.tar": archive[: archive.index(b"second-member") + into_header]})


def test_a_truncated_inner_archive_is_named(refusal):
    message = refusal({"year.zip": zipped({"q1.zip": zipped({"orig": LOANS})[:-30]})})

    assert message.startswith("inbox/year.zip > q1.zip: the archive is truncated")


def test_a_changed_digit_is_caught_by_the_checksum(refusal):
    archive = zipped({"orig": LOANS}, zipfile.ZIP_STORED).replace(b"|200000|", b"|900000|", 1)

    assert "damaged" in refusal({"q1.zip": archive})


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"<html>Please sign in</html>", "named like an archive but is none"),
        (b"", "named like an archive but is none"),
        (b"7z\xbc\xaf\x27\x1c" + bytes(40), "7-Zip archives are not supported"),
        (with_entry_field(zipped({"loans": LOANS}), 6, "<H", 1), "password"),
        (with_entry_field(zipped({"loans": LOANS}), 8, "<H", 98), "compression method is not supported"),
    ],
    ids=["login page", "empty", "7-Zip", "password", "PPMd"],
)
def test_a_download_that_cannot_be_opened_says_why(refusal, content, cause):
    assert cause in refusal({"q1.zip": content})


def test_nesting_is_read_to_six_levels_and_no_further(read, refusal):
    archive = LOANS
    for _ in range(6):
        archive = zipped({"inner": archive})

    assert read(archive).counts == (40, 40, 0)
    assert "nested deeper than the limit of 6" in refusal(zipped({"inner": archive}))


@pytest.mark.parametrize("pack", [PACKERS["zip"], gzip.compress, lambda content: zipped({"a": zipped({"b": content})})])
def test_expansion_past_the_limit_is_refused(refusal, monkeypatch, pack):
    monkeypatch.setattr(limits, "EXPANSION_ALLOWANCE_BYTES", 2**20)

    assert "more than the limit of 250 times its size" in refusal(pack(bytes(8 * 2**20)))


@pytest.mark.parametrize("pack", [zipped, tarred])
def test_too_many_members_are_refused(refusal, monkeypatch, pack):
    monkeypatch.setattr(limits, "MAX_ARCHIVE_MEMBERS", 5)

    assert "more than the limit of 5 files" in refusal(pack({str(number): b"text" for number in range(6)}))


@pytest.mark.parametrize("lines_before", [0, 3, 400])
@pytest.mark.parametrize("line_end", [b"\n", b""])
def test_a_line_past_the_limit_is_refused(refusal, lines_before, line_end):
    content = rows_as_bytes(freddie_loans(lines_before)) + LOANS.replace(b"\n", b"|") * 3 + line_end

    assert "a line is longer than the limit of 10,000 bytes" in refusal(content)


@pytest.mark.parametrize("pack", [zipped, tarred])
def test_a_member_name_is_never_a_path(read, tmp_path, pack):
    names = ["../escaped-1", "../../escaped-2", str(tmp_path / "escaped-3"), "..\\escaped-4"]
    members = {name: zipped({name: rows_as_bytes(freddie_loans(count))}) for count, name in enumerate(names, start=1)}

    reading = read(pack(members))

    assert reading.counts == (10, 10, 0)
    assert list(reading.home.root.parent.rglob("*escaped*")) == []


def test_a_member_name_that_is_not_unicode_is_listed(read):
    assert read(tarred({"pr\udceats.txt": LOANS})).file["file_name"] == "pr\ufffdts.txt"
