package dev.picospike.studies.calibrate;

/** A measured figure, and what the model gives for it at any values of the unknown prices. */
interface Observation {
  double measured();

  /** Returns the model's figure near some values, as a straight line in them. */
  Tangent at(double[] values);

  default double modelled(double[] values) {
    Tangent tangent = at(values);
    double sum = tangent.offset();
    for (int i = 0; i < values.length; i++) {
      sum += tangent.slopes()[i] * values[i];
    }
    return sum;
  }

  /** A figure as {@code offset} plus each slope times its unknown. */
  record Tangent(double[] slopes, double offset) {}

  /** A figure that is a sum of counts times prices. */
  record Linear(double measured, double[] counts) implements Observation {
    @Override
    public Tangent at(double[] values) {
      return new Tangent(counts, 0);
    }
  }
}
