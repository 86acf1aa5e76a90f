package covtree.segment.features;

import covtree.task.Memory;

/** The memory check of every step whose need grows with the number of regions. */
public final class RegionMemory {
  /** The way out that a refusal offers. */
  public static final String REMEDY = "Ask for fewer with regions, tolerance or minsize";

  private RegionMemory() {}

  /** Throws unless that many more bytes fit. Takes the subject of the message. */
  public static void require(double bytes, String what) {
    Memory.require(bytes, what, REMEDY);
  }
}
