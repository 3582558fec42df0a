package io.smartcd.parquet;

import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;

/**
 * What a column's stored integers or bytes stand for.
 *
 * @param scale the decimal places of a decimal, or of the seconds in a time
 */
record Meaning(Kind kind, int scale) {
  /** The logical types that change how a value is read. */
  enum Kind {
    PLAIN,
    UNSIGNED,
    DECIMAL,
    DATE,
    TIME,
    TIMESTAMP,
    HALF,
    UUID
  }

  private static final int MILLIS = 3;
  private static final int MICROS = 6;
  private static final int NANOS = 9;
  // Beyond this no decimal is a double, and scaling takes ever longer.
  private static final int LARGEST_SCALE = 400;

  Meaning {
    if (scale < -LARGEST_SCALE || scale > LARGEST_SCALE) {
      throw Refusals.damaged("a decimal has " + scale + " places");
    }
  }

  static Meaning of(SchemaElement element) {
    if (element.getType() == Type.INT96) {
      return new Meaning(Kind.TIMESTAMP, NANOS);
    }
    return element.isSetLogicalType() ? logical(element.getLogicalType()) : converted(element);
  }

  private static Meaning logical(LogicalType type) {
    if (type.isSetDECIMAL()) {
      return new Meaning(Kind.DECIMAL, type.getDECIMAL().getScale());
    }
    if (type.isSetTIME()) {
      return new Meaning(Kind.TIME, places(type.getTIME().getUnit()));
    }
    if (type.isSetTIMESTAMP()) {
      return new Meaning(Kind.TIMESTAMP, places(type.getTIMESTAMP().getUnit()));
    }
    if (type.isSetINTEGER() && !type.getINTEGER().isIsSigned()) {
      return new Meaning(Kind.UNSIGNED, 0);
    }
    if (type.isSetDATE()) {
      return new Meaning(Kind.DATE, 0);
    }
    if (type.isSetFLOAT16()) {
      return new Meaning(Kind.HALF, 0);
    }
    return new Meaning(type.isSetUUID() ? Kind.UUID : Kind.PLAIN, 0);
  }

  /** Older writers give only a converted type. */
  private static Meaning converted(SchemaElement element) {
    if (!element.isSetConverted_type()) {
      return new Meaning(Kind.PLAIN, 0);
    }
    return switch (element.getConverted_type()) {
      case DECIMAL -> new Meaning(Kind.DECIMAL, element.getScale());
      case DATE -> new Meaning(Kind.DATE, 0);
      case TIME_MILLIS -> new Meaning(Kind.TIME, MILLIS);
      case TIME_MICROS -> new Meaning(Kind.TIME, MICROS);
      case TIMESTAMP_MILLIS -> new Meaning(Kind.TIMESTAMP, MILLIS);
      case TIMESTAMP_MICROS -> new Meaning(Kind.TIMESTAMP, MICROS);
      case UINT_8, UINT_16, UINT_32, UINT_64 -> new Meaning(Kind.UNSIGNED, 0);
      default -> new Meaning(Kind.PLAIN, 0);
    };
  }

  private static int places(TimeUnit unit) {
    return unit.isSetMILLIS() ? MILLIS : unit.isSetMICROS() ? MICROS : NANOS;
  }
}
