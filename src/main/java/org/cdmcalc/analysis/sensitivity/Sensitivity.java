package org.cdmcalc.analysis.sensitivity;

import java.util.List;
import org.cdmcalc.engine.Result;
import org.jspecify.annotations.Nullable;

/**
 * How firm one figure of a result is.
 *
 * @param swings every input that was varied, the widest swing first
 * @param monteCarlo null if nothing that the figure rests on has an uncertainty
 * @param notes what a reader must know before trusting these figures
 */
public record Sensitivity(
    Result result,
    StudiedResult figure,
    List<Swing> swings,
    List<BreakEven> breakEvens,
    @Nullable MonteCarlo monteCarlo,
    List<String> notes) {
  /** More bars than this make a chart unreadable. The tables have every input. */
  private static final int MOST_BARS = 15;

  /** Throws {@link BadInputException}, with every fault, if the request makes no sense. */
  public static Sensitivity of(Result result, Request request) {
    return new Study(result, request).run();
  }

  /** The swings of the inputs that matter. */
  public List<Swing> ranking() {
    return swings.stream().filter(Swing::matters).toList();
  }

  /** Those that a tornado chart shows. */
  public List<Swing> bars() {
    return swings.stream().filter(swing -> swing.width() > 0).limit(MOST_BARS).toList();
  }
}
