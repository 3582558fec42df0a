package io.smartcd.core.internal.linalg;

import io.smartcd.api.internal.concurrent.Team;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Lines;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Residuals of dense columns that do not fit in cache, for steps that come a panel at a time.
 *
 * <p>A panel's products with the residuals are all taken at once, and each step corrects the later
 * ones through the panel's Gram matrix. With several threads the others take the next panel's
 * products meanwhile, which the steps correct too. Either way the iterates and their step sizes are
 * exactly those of one column at a time.
 */
public final class PanelResiduals extends Residuals {
  // A panel stays in a core's cache from its products to its moves.
  private static final int WIDTH = 64;
  // A panel is runs of this many neighbours, whose other data shares cache lines, from far apart.
  private static final int RUN = 16;
  private static final long LEAST_ENTRIES = 2_000_000;
  private static final int LEAST_PANELS = 8;
  // A panel with fewer entries than this to visit is not worth another thread's attention.
  private static final long WORTH_SHARING = 4096;
  private static final int TILE = DenseKernel.TILE;

  private final DenseLines columns;
  private final Team team;
  private final double weight;
  private final int panels;
  private final PanelExchange exchange;
  // Each column's weighted products with its panel by slot, then with the next panel if shared.
  private final double[][] gram;
  // In the same places, the products with the residuals, or for the next panel their corrections.
  private final double[] withU;
  private final double[] withZ;

  // The steps to come. Those before `prepared` have products, and those before `started` soon will.
  private int[] order = {};
  private int count;
  private int next;
  private int prepared;
  private int started;

  // The moves that the exchange has not been given yet.
  private final double[][] moved = new double[2 * WIDTH][];
  private final double[] movesOfU = new double[2 * WIDTH];
  private final double[] movesOfZ = new double[2 * WIDTH];
  private int movedCount;

  /** Takes the one weight of every row. */
  public PanelResiduals(DenseLines columns, double weight, Team team) {
    this.columns = columns;
    this.weight = weight;
    this.team = team;
    panels = (columns.count() + WIDTH - 1) / WIDTH;
    withU = new double[team.size() > 1 ? 2 * WIDTH : WIDTH];
    withZ = new double[withU.length];
    gram = new double[columns.count()][withU.length];
    exchange =
        new PanelExchange(
            columns.length(), Passes.parts(columns.length(), team.size() - 1), moved.length, WIDTH);
    team.run(panels, this::computeGram);
  }

  /**
   * Returns whether a matrix is large enough to gain, and tall enough to pay for the Gram matrices.
   */
  public static boolean suits(Lines columns) {
    return columns instanceof DenseLines
        && columns.entries() >= LEAST_ENTRIES
        && columns.length() >= Passes.SHORTEST
        && columns.count() >= LEAST_PANELS * WIDTH;
  }

  /**
   * Returns the panel of a column. Threads gain where a panel is followed by the next in number.
   */
  public int panelOf(int j) {
    return j / RUN % panels;
  }

  /** Learns the columns of the next steps, each of which must call {@link #dot} once, in order. */
  public void expect(int[] steps, int length) {
    order = steps;
    count = length;
    next = 0;
    prepared = 0;
    started = 0;
  }

  @Override
  public double at(int i, double c) {
    settle();
    return exchange.at(i, c);
  }

  @Override
  public void set(int i, double value) {
    settle();
    exchange.set(i, value);
  }

  @Override
  public double dot(int j, double c) {
    if (next++ == prepared) {
      prepare();
    }
    int slot = slotOf(j);
    return c * withU[slot] + withZ[slot];
  }

  @Override
  public double dot(int j, double[] v) {
    return Passes.dot(columns, j, v);
  }

  @Override
  public double squaredNorm(int j, double[] rowWeights) {
    return DenseKernel.BEST.squaredNorm(columns.line(j), rowWeights);
  }

  @Override
  public void move(int j, double du, double dz) {
    double[] products = gram[j];
    for (int slot = 0; slot < products.length; slot++) {
      withU[slot] += du * products[slot];
      withZ[slot] += dz * products[slot];
    }
    moved[movedCount] = columns.line(j);
    movesOfU[movedCount] = weight * du;
    movesOfZ[movedCount++] = weight * dz;
  }

  @Override
  public void weightsChanged() {
    throw new IllegalStateException("the Gram matrices hold the weight");
  }

  private int slotOf(int j) {
    return j / RUN / panels * RUN + j % RUN;
  }

  private void settle() {
    if (movedCount > 0) {
      begin(0, 0);
      team.finish();
    }
  }

  /**
   * Gets the products of the next steps in one panel, and starts on those of the steps after them.
   */
  private void prepare() {
    int first = prepared;
    boolean early = started > first;
    prepared = early ? started : endOfPanel(first);
    if (!early) {
      begin(first, prepared);
    }
    team.finish();
    for (int k = first; k < prepared; k++) {
      int slot = slotOf(order[k]);
      withU[slot] = exchange.product(k - first, 0) + (early ? withU[WIDTH + slot] : 0);
      withZ[slot] = exchange.product(k - first, 1) + (early ? withZ[WIDTH + slot] : 0);
    }
    started = prepared;
    if (withU.length > WIDTH
        && prepared < count
        && panelOf(order[prepared]) == panelOf(order[first]) + 1) {
      Arrays.fill(withU, WIDTH, 2 * WIDTH, 0);
      Arrays.fill(withZ, WIDTH, 2 * WIDTH, 0);
      started = endOfPanel(prepared);
      begin(prepared, started);
    }
  }

  private int endOfPanel(int first) {
    int end = first + 1;
    while (end < count && end - first < WIDTH && panelOf(order[end]) == panelOf(order[first])) {
      end++;
    }
    return end;
  }

  private void begin(int from, int to) {
    exchange.setMoves(moved, movesOfU, movesOfZ, movedCount);
    exchange.setColumns(columns, order, from, to);
    team.begin(
        exchange.parts(),
        exchange,
        (long) (movedCount + to - from) * columns.length() >= WORTH_SHARING);
    movedCount = 0;
  }

  private void computeGram(int panel) {
    int[] own = membersOf(panel);
    double[][] tile = new double[TILE][];
    double[] products = new double[TILE];
    for (int offset = 0;
        offset < withU.length && panel + offset / WIDTH < panels;
        offset += WIDTH) {
      int[] others = membersOf(panel + offset / WIDTH);
      for (int first = 0; first < others.length; first += TILE) {
        for (int t = 0; t < TILE; t++) {
          tile[t] = columns.line(others[Math.min(first + t, others.length - 1)]);
        }
        for (int j : own) {
          DenseKernel.BEST.dots(columns.line(j), tile, products);
          for (int t = 0; t < TILE; t++) {
            gram[j][offset + first + t] = weight * products[t];
          }
        }
      }
    }
  }

  private int[] membersOf(int panel) {
    return IntStream.range(0, WIDTH)
        .map(slot -> (slot / RUN * panels + panel) * RUN + slot % RUN)
        .filter(j -> j < gram.length)
        .toArray();
  }
}
