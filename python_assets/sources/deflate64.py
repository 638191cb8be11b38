"""Zip members in Deflate64, which Windows uses for files over 2 GB and zipfile cannot read."""

import copy
import zipfile
import zlib
from collections.abc import Iterator

import inflate64

DEFLATE64 = 9
# The inflater cannot cap its output, so its input is kept small.
INPUT_BYTES = 4096


def inflate_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> Iterator[bytes]:
    # Opening it as a stored member without a checksum hands over the compressed bytes.
    stored = copy.copy(member)
    stored.compress_type, stored.file_size = zipfile.ZIP_STORED, member.compress_size
    del stored.CRC
    inflater, checksum = inflate64.Inflater(), 0
    with archive.open(stored) as compressed:
        while piece := compressed.read(INPUT_BYTES):
            try:
                inflated = inflater.inflate(piece)
            except ValueError as error:
                raise zipfile.BadZipFile(str(error)) from error
            checksum = zlib.crc32(inflated, checksum)
            yield inflated
    if checksum != member.CRC:
        raise zipfile.BadZipFile(f"Bad CRC-32 for file {member.filename!r}")
