package io.smartcd.io.internal.column;

import java.io.Serializable;
import java.util.List;

/**
 * The columns to read from a table. Features come first, in their order.
 *
 * @param commaIsDecimal whether 1,234 is a decimal where nothing else decides, as beside semicolons
 */
public record Selection(
    String file, List<Choice> columns, boolean dropIncomplete, boolean commaIsDecimal)
    implements Serializable {

  /** What a column is read for. */
  public enum Role {
    FEATURE,
    /** All numbers or all words. */
    TARGET,
    /** Like a target, and kept by its name. */
    SIDE,
    /** Like a target, where no row may be dropped. */
    LIST,
    /** Any text, kept by its name. */
    TEXT,
    /** Numbers with gaps. */
    SERIES,
    /** Numbers with gaps and infinities. */
    BOUND,
    /** Dates if it happens to hold them; nothing in it is a fault. */
    PROBE
  }

  /** What a column is known to hold before it is read. */
  public enum Content {
    UNKNOWN,
    NUMBERS,
    /** Numbers in a matrix, whose rows cannot be dropped. */
    ENTRIES,
    /** Numbers or dates. */
    TIMES,
    DATES,
    DAY_FIRST_DATES,
    MONTH_FIRST_DATES,
    LEVELS
  }

  /**
   * One column.
   *
   * @param position where it stands in the table, from 0
   * @param levels those of a model's category, and otherwise none
   */
  public record Choice(int position, String name, Role role, Content content, List<String> levels)
      implements Serializable {
    public Choice(int position, String name, Role role, Content content) {
      this(position, name, role, content, List.of());
    }

    boolean allowsGaps() {
      return role != Role.FEATURE && role != Role.TARGET && role != Role.SIDE && role != Role.LIST;
    }

    boolean isVerbatim() {
      return content == Content.LEVELS || role == Role.TEXT;
    }
  }
}
