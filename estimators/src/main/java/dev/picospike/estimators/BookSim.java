package dev.picospike.estimators;

/** What the estimators of a router share: the power model of BookSim 2. */
final class BookSim {
  static final Technology TECHNOLOGY = new Technology(32, 0.9);
  static final Coverage FLITS = new Coverage(16, 128, "bits a flit", "BookSim's table");

  /** No source gives a router's delay by its size, so each stage is assumed to take this long. */
  static final double STAGE_NANOSECONDS = 0.25;

  static final String SOURCE =
      "routers: fitted to the power model of BookSim 2 (SLAM-Lab/booksim2-sanafe a495f7e); delay"
          + " assumed";

  private BookSim() {}
}
