package covtree.task;

/** A quick 64-bit checksum, to tell whether an input has changed. It is never stored. */
public final class Checksum {
  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L; // 2^64 over the golden ratio

  private long sum = 1;

  public void add(long value) {
    sum = Long.rotateLeft((sum ^ value) * MULTIPLIER, 29);
  }

  public void add(double value) {
    add(Double.doubleToLongBits(value));
  }

  public void add(double[] values) {
    add(values.length);
    for (double value : values) {
      add(Double.doubleToRawLongBits(value));
    }
  }

  public void add(float[] values) {
    add(values.length);
    for (float value : values) {
      add(Float.floatToRawIntBits(value));
    }
  }

  public void add(int[] values) {
    add(values.length);
    for (int value : values) {
      add(value);
    }
  }

  public void add(String text) {
    add(text.chars().toArray());
  }

  public long value() {
    return sum;
  }
}
