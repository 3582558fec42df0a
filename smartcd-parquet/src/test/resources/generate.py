"""Writes the Parquet files of the tests into the current folder, with pandas and pyarrow."""

import datetime as dt
import uuid
from decimal import Decimal

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq


def write(name, table, **options):
    pq.write_table(table, name + ".parquet", store_schema=False, write_statistics=False, **options)


def with_null(value, kind):
    return pa.array([value, None], kind)


moment = dt.datetime(1969, 12, 31, 23, 59, 58, 500000)
types = pa.table({
    "i8": with_null(-8, pa.int8()),
    "u32": with_null(2**32 - 1, pa.uint32()),
    "u64": with_null(2**64 - 1, pa.uint64()),
    "id": with_null(2**53 + 1, pa.int64()),
    "half": with_null(np.float16(-1.5), pa.float16()),
    "float": with_null(0.25, pa.float32()),
    "decimal": with_null(Decimal("-12.34"), pa.decimal128(6, 2)),
    "flag": with_null(True, pa.bool_()),
    "day": with_null(dt.date(2024, 2, 29), pa.date32()),
    "time": with_null(dt.time(13, 30), pa.time32("ms")),
    "ms": with_null(moment, pa.timestamp("ms")),
    "ns": with_null(moment, pa.timestamp("ns", "UTC")),
    "word": with_null("été", pa.string()),
    "raw": with_null(b"\xff\x00", pa.binary()),
    "uuid": with_null(uuid.UUID(int=1).bytes, pa.uuid()),
    "none": pa.nulls(2),
})
write("types", types)
write("types-old", types, use_deprecated_int96_timestamps=True, store_decimal_as_integer=True)

plain = pa.table({"x": [0.5, None, 2.5], "n": [1, 2, 3], "w": ["a", "b", "a"]})
for codec in ["none", "snappy", "gzip", "zstd", "lz4", "brotli"]:
    write(codec, plain, compression=codec)
write("checksums", plain, write_page_checksum=True, row_group_size=2, compression="none")
write("version2", plain, data_page_version="2.0", use_dictionary=False, column_encoding={
    "x": "BYTE_STREAM_SPLIT", "n": "DELTA_BINARY_PACKED", "w": "DELTA_BYTE_ARRAY"})
write("nested", pa.table({"l": [[1, 2]], "s": [{"a": 1, "b": {"c": 2}}], "y": [7]}))
write("indexed", pa.Table.from_pandas(pd.DataFrame({"y": [7]}, index=["first"])))
