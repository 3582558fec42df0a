package io.smartcd.parquet;

import io.smartcd.api.InvalidInputException;
import java.io.IOException;

/** The refusals of a file that is damaged or too large. */
final class Refusals {
  /** A call into a library, on bytes that are already in memory. */
  interface Step<T> {
    T run() throws IOException;
  }

  private Refusals() {}

  /** Runs a step on a part of the file. The libraries report damage in many ways. */
  static <T> T unlessDamaged(String part, Step<T> step) {
    try {
      return step.run();
    } catch (InvalidInputException e) {
      throw e;
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw new InvalidInputException("the file is damaged: " + part + " cannot be decoded", e);
    } catch (OutOfMemoryError e) {
      // The decoders allocate whatever a count inside the data declares.
      throw new InvalidInputException(part + " is damaged, or is " + beyondHeap(), e);
    }
  }

  static InvalidInputException damaged(String cause) {
    return new InvalidInputException("the file is damaged: " + cause);
  }

  /** Refuses something that needs more than 1 / {@code share} of the heap. */
  static void requireRoom(double bytes, int share, String what) {
    if (bytes * share > (double) Runtime.getRuntime().maxMemory()) {
      throw new InvalidInputException(what + ", which is " + beyondHeap());
    }
  }

  private static String beyondHeap() {
    return "too much for the heap of "
        + (Runtime.getRuntime().maxMemory() >> 20)
        + " MB; raise -Xmx, as in SMARTCD_JAVA_OPTS=-Xmx8g";
  }
}
