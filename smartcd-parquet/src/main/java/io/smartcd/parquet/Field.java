package io.smartcd.parquet;

import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;
import org.jspecify.annotations.Nullable;

/**
 * A column of the table.
 *
 * @param chunk the place of its data in a row group
 */
record Field(SchemaElement element, int chunk) {
  static boolean isLeaf(SchemaElement element) {
    return element.isSetType() && element.getNum_children() == 0;
  }

  String name() {
    return element.getName();
  }

  /** Returns the text that stands for every cell of a nested column, or null for a flat one. */
  @Nullable String placeholder() {
    ConvertedType type = element.getConverted_type();
    if (type == ConvertedType.LIST
        || element.getRepetition_type() == FieldRepetitionType.REPEATED) {
      return "a list";
    }
    if (isLeaf(element)) {
      return null;
    }
    return type == ConvertedType.MAP || type == ConvertedType.MAP_KEY_VALUE ? "a map" : "a record";
  }

  /** Describes how a flat column is stored. */
  ColumnDescriptor descriptor() {
    boolean optional = element.getRepetition_type() == FieldRepetitionType.OPTIONAL;
    PrimitiveType type =
        new PrimitiveType(
            optional ? Repetition.OPTIONAL : Repetition.REQUIRED,
            element.getType() == Type.BYTE_ARRAY
                ? PrimitiveTypeName.BINARY
                : PrimitiveTypeName.valueOf(element.getType().name()),
            element.getType_length(),
            name());
    return new ColumnDescriptor(new String[] {name()}, type, 0, optional ? 1 : 0);
  }
}
