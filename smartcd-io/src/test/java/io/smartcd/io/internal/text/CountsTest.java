package io.smartcd.io.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class CountsTest {
  @Test
  void linesAreCountedBeyondTheRangeOfAnInt() throws IOException {
    Tokens tokens =
        new Tokens(new ByteArrayInputStream(new byte[] {'1'}), "t", Integer.MAX_VALUE, 0);
    tokens.nextLine();
    assertThat(tokens.invalid("wrong")).hasMessage("t: line 2147483648: wrong");
  }
}
