package io.smartcd.xlsx;

import io.smartcd.api.InvalidInputException;
import java.io.IOException;
import javax.xml.stream.XMLStreamException;

/** The refusals of a workbook that is damaged or too large. */
final class Refusals {
  /** A call into a library, on bytes that are already in memory. */
  interface Step<T> {
    T run() throws IOException, XMLStreamException;
  }

  private Refusals() {}

  /** Runs a step. The libraries report damage by exceptions of many kinds. */
  static <T> T unlessDamaged(Step<T> step) {
    try {
      return step.run();
    } catch (InvalidInputException e) {
      throw e;
    } catch (IOException | XMLStreamException | RuntimeException e) {
      String detail = e.getMessage() == null ? "" : e.getMessage().lines().findFirst().orElse("");
      throw new InvalidInputException(
          "the workbook is damaged or cut short" + (detail.isEmpty() ? "" : " (" + detail + ")"),
          e);
    }
  }

  static InvalidInputException damaged(String cause) {
    return new InvalidInputException("the workbook is damaged: " + cause);
  }

  /** Returns the refusal of something that the heap cannot hold. */
  static InvalidInputException tooLarge(String what) {
    return new InvalidInputException(
        what
            + ", which is too much for the heap of "
            + (heap() >> 20)
            + " MB; raise -Xmx, as in SMARTCD_JAVA_OPTS=-Xmx8g");
  }

  static long heap() {
    return Runtime.getRuntime().maxMemory();
  }
}
