package io.smartcd.parquet;

import static java.time.format.DateTimeFormatter.ISO_LOCAL_DATE_TIME;
import static java.time.format.DateTimeFormatter.ISO_LOCAL_TIME;

import io.smartcd.api.plugin.TableSink;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.UUID;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.jspecify.annotations.Nullable;

/** A column's current value, turned from its stored form into a number or text. */
final class CellValue extends PrimitiveConverter {
  private static final long LARGEST_EXACT = 1L << 53;
  private static final long NANOS_A_SECOND = 1_000_000_000;
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;

  private final Meaning meaning;
  private double number;
  private @Nullable String text;

  CellValue(Meaning meaning) {
    this.meaning = meaning;
  }

  void handTo(TableSink table, int column) {
    if (text == null) {
      table.number(column, number);
    } else {
      table.text(column, text);
    }
  }

  void setText(String value) {
    text = value;
  }

  @Override
  public void addDouble(double value) {
    number = value;
    text = null;
  }

  @Override
  public void addFloat(float value) {
    addDouble(value);
  }

  @Override
  public void addBoolean(boolean value) {
    text = Boolean.toString(value);
  }

  @Override
  public void addInt(int value) {
    addLong(meaning.kind() == Meaning.Kind.UNSIGNED ? Integer.toUnsignedLong(value) : value);
  }

  @Override
  public void addLong(long value) {
    switch (meaning.kind()) {
      case DECIMAL -> addDecimal(BigDecimal.valueOf(value, meaning.scale()));
      case DATE -> text = LocalDate.ofEpochDay(value).toString();
      case TIME -> text = ISO_LOCAL_TIME.format(LocalTime.MIDNIGHT.plusNanos(value * tick()));
      case TIMESTAMP -> text = ISO_LOCAL_DATE_TIME.format(timestamp(value));
      default -> addInteger(value);
    }
  }

  @Override
  public void addBinary(Binary value) {
    ByteBuffer bytes = value.toByteBuffer().slice();
    switch (meaning.kind()) {
      case DECIMAL -> addDecimal(new BigDecimal(new BigInteger(value.getBytes()), meaning.scale()));
      case HALF -> addDouble(half(bytes.order(ByteOrder.LITTLE_ENDIAN).getShort()));
      case UUID -> text = new UUID(bytes.getLong(), bytes.getLong()).toString();
      case TIMESTAMP -> {
        // INT96 holds the nanoseconds of a day, then its Julian number.
        long nanos = bytes.order(ByteOrder.LITTLE_ENDIAN).getLong();
        LocalDate day = LocalDate.ofEpochDay(bytes.getInt() - JULIAN_DAY_OF_1970);
        text = ISO_LOCAL_DATE_TIME.format(day.atStartOfDay().plusNanos(nanos));
      }
      default -> text = decode(value);
    }
  }

  /** An integer that a double would round goes as text, so that identifiers stay distinct. */
  private void addInteger(long value) {
    if (meaning.kind() == Meaning.Kind.UNSIGNED && value < 0) {
      text = Long.toUnsignedString(value);
    } else if (value < -LARGEST_EXACT || value > LARGEST_EXACT) {
      text = Long.toString(value);
    } else {
      addDouble((double) value);
    }
  }

  private void addDecimal(BigDecimal value) {
    if (value.scale() == 0 && value.unscaledValue().bitLength() > 53) {
      text = value.toString();
    } else {
      addDouble(value.doubleValue());
    }
  }

  /** Returns the nanoseconds in the unit of a time. */
  private long tick() {
    return NANOS_A_SECOND / (long) Math.pow(10, meaning.scale());
  }

  private LocalDateTime timestamp(long ticks) {
    long perSecond = NANOS_A_SECOND / tick();
    int nanos = (int) (Math.floorMod(ticks, perSecond) * tick());
    return LocalDateTime.ofEpochSecond(Math.floorDiv(ticks, perSecond), nanos, ZoneOffset.UTC);
  }

  /** Decodes IEEE 754's binary16: a sign, 5 bits of exponent and 10 of fraction. */
  private static double half(short bits) {
    int exponent = (bits >> 10) & 0x1f;
    double fraction = bits & 0x3ff;
    double size =
        switch (exponent) {
          case 0 -> Math.scalb(fraction, -24);
          case 0x1f -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb(1024 + fraction, exponent - 25);
        };
    return bits < 0 ? -size : size;
  }

  /** Some writers do not mark their strings, so any bytes that are UTF-8 are text. */
  private static String decode(Binary value) {
    String decoded = value.toStringUsingUTF8();
    if (decoded.indexOf('\uFFFD') < 0) {
      return decoded;
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(value.toByteBuffer()).toString();
    } catch (CharacterCodingException e) {
      return "bytes " + HexFormat.of().formatHex(value.getBytes());
    }
  }
}
