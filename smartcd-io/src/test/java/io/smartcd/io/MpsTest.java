package io.smartcd.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Program;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MpsTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  private final List<String> warnings = new ArrayList<>();

  @Test
  void rangesBoundsSenseAndConstantFollowTheFormat() {
    Program program =
        read(
            """
            * a comment
            NAME rules
            OBJSENSE
                MAXIMIZE
            ROWS
             N gain
             N spare
             G g
             L l
             E up
             E down
             L open
            COLUMNS
             M1 'MARKER' 'INTORG'
             a gain 2 g 1
             M2 'MARKER' 'INTEND'
             b spare 9 l 1D1
             c up 1
             d down 1
             e open 1
             f g 1
            RHS
             gain 7 g 1
             rhs l 1 up 1
             rhs down 1 open 1e30
            RANGES
             rng g -2 l 2
             rng up 2 down -2
            BOUNDS
             UP bnd a -1
             MI bnd b
             FR c
             BV bnd d
             FX bnd e 3
             LO bnd f -1e20
            ENDATA
            """);
    assertThat(program.maximizes()).isTrue();
    assertThat(program.constant()).isEqualTo(-7);
    assertThat(program.costs()).containsExactly(2, 0, 0, 0, 0, 0);
    assertThat(program.rowNames()).containsExactly("g", "l", "up", "down", "open");
    assertThat(program.rows().matrix().get(1, 1)).isEqualTo(10);
    assertThat(program.rows().lower()).containsExactly(1, -1, 1, -1, -INF);
    assertThat(program.rows().upper()).containsExactly(3, 1, 3, 1, INF);
    assertThat(program.lower()).containsExactly(-INF, -INF, -INF, 0, 3, -INF);
    assertThat(program.upper()).containsExactly(-1, INF, INF, 1, 3, INF);
    assertThat(warnings)
        .hasSize(2)
        .anyMatch(w -> w.contains("relaxed"))
        .anyMatch(w -> w.contains("negative upper"));
  }

  @Test
  void fixedColumnsAllowSpacesInNames() {
    Program program =
        read(
            """
            NAME
            OBJSENSE MAX
            ROWS
             N  COST
             L  ROW 1
            COLUMNS
                COL A     COST                1.   ROW 1               2.
            RHS
                RHS 1     ROW 1               4.
            BOUNDS
             UP BND 1     COL A               5.
            ENDATA
            """);
    assertThat(program.variableNames()).containsExactly("COL A");
    assertThat(program.rows().upper()).containsExactly(4);
    assertThat(program.upper()).containsExactly(5);
    assertThat(program.maximizes()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"QUADOBJ/ x x 2/ x y 1/ y y 4", "QMATRIX/ x x 2/ x y 1/ y x 1/ y y 4"})
  void bothQuadraticSectionsGiveTheSameMatrix(String section) {
    assertThat(small(section + "/ENDATA").quadratic().orElseThrow().times(new double[] {1, 10}))
        .containsExactly(12, 41);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "RHS/ b typo 1|line 8: 'typo' is not in ROWS",
        "RHS/ b r one|line 8: 'one' is not a number",
        "RHS/ b r 1/ b r 2|line 9: the row already has a value",
        "BOUNDS/ SC b x 1|line 8: the bound type 'SC' is not supported",
        "BOUNDS/ UP b x 1/ UP b 1|line 9: 'b' is not in COLUMNS",
        "BOUNDS/ UP b z one|line 8: 'one' is not a number",
        "BOUNDS/ LO b x 2/ UP b x 1/ENDATA|variable x has the lower bound 2.0 and the upper bound"
            + " 1.0",
        "QUADOBJ/ x y 1/ y x 1|if the file lists both, rename the section QMATRIX",
        "QUADOBJ/ x y 1/ x y 1|line 9: this entry of Q was already given; keep one",
        "QUADOBJ/ x z 1|line 8: 'z' is not in COLUMNS",
        " z r 1/ x c 1/ x r 2|line 9: column x has two values in one row",
        " x c 1/ y c 1/ x c 2|line 9: column x has two costs",
        "QMATRIX/ x y 1/ENDATA|symmetric",
        "ENDATA/NAME q/QUADOBJ/ x x 2/ENDATA|line 9: the section QUADOBJ follows ENDATA",
        "SOS|line 7: the section SOS is not supported",
        "QCMATRIX r|line 7: the section QCMATRIX is not supported",
        "RHS|the file ends without ENDATA"
      })
  void aMalformedFileIsRefusedWithItsLine(String rest, String message) {
    assertThatThrownBy(() -> small(rest))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aBlankFixedNameRepeatsTheLastAndADollarStartsAComment() {
    Program program =
        read(
            """
            NAME
            ROWS
             N  COST      $ in pence
             L  R
             L  $S
            COLUMNS
                A         COST                1.   $ a note
                          R                   2.   $S                  3.
             B R 0 $ empty column
            RHS
                ONE       R                   4.
                TWO       R                   5.
                          $S                  6.
            ENDATA
            Notes may follow.
            """);
    assertThat(program.variableNames()).containsExactly("A", "B");
    assertThat(program.rows().matrix().times(new double[] {1, 1})).containsExactly(2, 3);
    assertThat(program.rows().upper()).containsExactly(4, 0);
    assertThat(warnings).singleElement().asString().contains("only the first set of RHS");
  }

  @ParameterizedTest
  @CsvSource({
    "OBJSENSE MAX,true,0",
    "OBJSENSE/ MAX/NAME a plan,true,0",
    "OBJSENSE MAX/NAME plan,true,0",
    "OBJSENSE/MAXIMIZE,true,0",
    "*SENSE:Maximize,true,1",
    "*SENSE:Maximize/OBJSENSE/ MIN,false,0",
    "*SENSE:Minimize,false,0"
  })
  void theSenseIsFoundWhereverWritersPutIt(String start, boolean maximizes, int warned) {
    assertThat(read((start + "/ROWS/ N c/COLUMNS/ x c 1/ENDATA").replace('/', '\n')).maximizes())
        .isEqualTo(maximizes);
    assertThat(warnings).hasSize(warned);
  }

  @Test
  void theLastBoundOfASideHolds() {
    Program program = small("BOUNDS/ UP b x 1/ PL b x/ LO b y -3/ UP b y -1/ENDATA");
    assertThat(program.lower()).containsExactly(0, -3);
    assertThat(program.upper()).containsExactly(INF, -1);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "'',0,1",
    "/ LO b x 0,0,Infinity",
    "/ LO b x 2,2,Infinity",
    "/ UP b x 5,0,5",
    "/ MI b x,-Infinity,Infinity",
    "/ PL b x,0,Infinity"
  })
  void aMarkedColumnLiesInTheUnitIntervalUntilItHasABound(String bound, double low, double high) {
    String columns = "/ w c 1/ m 'MARKER' 'INTORG'/ x c 1/ m 'MARKER' 'INTEND'/ y c 1";
    Program program =
        read(("ROWS/ N c/COLUMNS" + columns + "/BOUNDS" + bound + "/ENDATA").replace('/', '\n'));
    assertThat(program.lower()).containsExactly(0, low, 0);
    assertThat(program.upper()).containsExactly(INF, high, INF);
  }

  @Test
  void aColumnMayFirstAppearInBounds() {
    Program program = small("BOUNDS/ LO b z 1/ UP b z 4/ FR b w/ UP other v 1/ENDATA");
    assertThat(program.variableNames()).containsExactly("x", "y", "z", "w");
    assertThat(program.lower()).containsExactly(0, 0, 1, -INF);
    assertThat(program.upper()).containsExactly(INF, INF, 4, INF);
    assertThat(program.rows().matrix().times(new double[] {1, 2, 4, 8})).containsExactly(3);
    assertThat(warnings).hasSize(2).first().asString().contains("line 8: 'z' is not in COLUMNS");
  }

  @Test
  void partOfANameWithASpaceIsNoNewColumn() {
    Program program =
        small("    COL 1     r                   1./BOUNDS/ FR BND       COL 1/ENDATA");
    assertThat(program.variableNames()).containsExactly("x", "y", "COL 1");
    assertThat(program.lower()).containsExactly(0, 0, -INF);
  }

  private Program small(String rest) {
    return read(("ROWS/ N c/ L r/COLUMNS/ x r 1/ y r 1/" + rest).replace("/", "\r\n"));
  }

  private Program read(String text) {
    return Programs.read(
        new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "p", warnings::add);
  }
}
