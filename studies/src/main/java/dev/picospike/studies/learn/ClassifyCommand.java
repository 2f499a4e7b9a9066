package dev.picospike.studies.learn;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.cost.Counter;
import dev.picospike.core.machine.Costs;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.network.NetworkWriter;
import dev.picospike.formats.text.AtomicFile;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.codes.Confusion;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Job;
import dev.picospike.studies.command.Outcome;
import dev.picospike.studies.command.TextTable;
import dev.picospike.studies.command.Workload;
import dev.picospike.studies.run.ChipOptions;
import dev.picospike.studies.run.CostSummary;
import dev.picospike.studies.run.CostText;
import dev.picospike.studies.run.EngineSummary;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Trains a classifier on the chip, and tests it on held-out samples. */
public final class ClassifyCommand implements Workload {

  private static final int PRESENTATIONS = 60_000;
  private static final int HALVINGS = 4;
  private static final int NEEDED_INTEGER_BITS = 2;

  @Override
  public Usage usage() {
    return new Usage(
        "classify",
        "Train a classifier on the chip, and give its accuracy and energy.",
        "picospike classify --train zip.train.gz --test zip.test.gz --classes 1,7 --decode"
            + " first-spike",
        ClassifyOptions.ALL);
  }

  @Override
  public List<String> figures() {
    return CostSummary.figures(
        "accuracy",
        "baseline_accuracy",
        "energy_per_inference_pj",
        "energy_per_training_sample_pj",
        "latency_per_inference_ns",
        "steps_per_inference",
        "spikes_per_inference",
        "io_energy_share");
  }

  @Override
  public void readInputs(Arguments arguments, Job job) {
    ChipOptions.check(arguments, job);
    ClassifyOptions.readFiles(arguments, job);
  }

  @Override
  public Outcome run(Arguments arguments, Job job) {
    MachineOptions options = ChipOptions.machine(arguments, job);
    Chip chip = LearnOptions.chip(arguments, NEEDED_INTEGER_BITS, job);
    ClassifyOptions.Prepared prepared = ClassifyOptions.prepared(arguments, job);
    ClassifierSetup setup = prepared.setup();
    Examples test = ClassifyOptions.testExamples(arguments, setup, job);
    if (arguments.has(ClassifyOptions.SAVE)) {
      AtomicFile.probe(arguments.path(ClassifyOptions.SAVE), job.files());
    }
    Examples training = prepared.examples();
    Node.Mapping summary = new Node.Mapping();
    TextTable facts = new TextTable("ll");
    List<Machine> machines = new ArrayList<>();
    NetworkSpec network = prepared.network();
    Node.Mapping charts = new Node.Mapping();
    if (training != null) {
      Machine trainer = new Machine(network, chip, options);
      int epochs =
          arguments.has(ClassifyOptions.EPOCHS)
              ? arguments.count(ClassifyOptions.EPOCHS, 1, 1_000_000)
              : Math.max(1, PRESENTATIONS / training.size());
      charts.put(
          "curve",
          train(new Presenter(trainer, setup, "train"), training, epochs, options.seed(), job));
      machines.add(trainer);
      network = trainer.engine().learned();
      Costs costs = trainer.meter().costs();
      double picojoules = costs.totalPicojoules() / epochs / training.size();
      double baseline =
          job.memo()
              .get(
                  Double.class,
                  arguments.texts(
                      ClassifyOptions.TRAIN, ClassifyOptions.TEST, ClassifyOptions.CLASSES),
                  () -> Softmax.accuracy(training, test, setup.classes().size()));
      summary
          .put("baseline_accuracy", baseline)
          .put("energy_per_training_sample_pj", picojoules)
          .put(
              "training",
              CostSummary.addTotals(
                  new Node.Mapping()
                      .put("samples", training.size())
                      .put("epochs", epochs)
                      .put("steps", costs.steps()),
                  costs));
      facts
          .row("Softmax baseline", TextTable.percent(baseline))
          .row(
              "Energy per training sample",
              TextTable.energy(picojoules)
                  + ", over "
                  + epochs
                  + " epochs of "
                  + Names.count(training.size()));
    }
    Machine tester = new Machine(network.withLearning(LearningSettings.NONE), chip, options);
    if (arguments.has(ClassifyOptions.SAVE)) {
      NetworkWriter.write(
          tester.engine().network(),
          setup.write(),
          arguments.path(ClassifyOptions.SAVE),
          job.files());
    }
    machines.add(tester);
    String text = test(tester, setup, test, summary, facts, job);
    summary.putAll(EngineSummary.of(machines, job));
    return new Outcome(summary, text, charts);
  }

  /** The rate is halved at even intervals. Returns each epoch's share of right answers. */
  private static Node train(
      Presenter presenter, Examples training, int epochs, long seed, Job job) {
    double[] right = new double[epochs];
    long all = (long) epochs * training.size();
    long shown = 0;
    for (int epoch = 0; epoch < epochs; epoch++) {
      for (int sample : training.shuffled(seed, epoch)) {
        job.progress().checkStop();
        presenter.slowDown((int) (shown * (HALVINGS + 1) / all));
        right[epoch] +=
            presenter.teach(training.features()[sample], training.labels()[sample])
                    == training.labels()[sample]
                ? 1.0 / training.size()
                : 0;
        job.progress().report("training", ++shown, all);
      }
    }
    job.table(
        "epochs.csv",
        csv -> {
          csv.row("epoch", "training_accuracy");
          IntStream.range(0, epochs)
              .forEach(epoch -> csv.whole(epoch + 1L).real(right[epoch]).endRow());
        });
    return new Node.Mapping()
        .put("x_name", "Epoch")
        .put("y_name", "Training accuracy")
        .put("x", Node.list(IntStream.rangeClosed(1, epochs).toArray()))
        .put("series", new Node.Mapping().put("chip", Node.list(right)));
  }

  private static String test(
      Machine machine,
      ClassifierSetup setup,
      Examples test,
      Node.Mapping summary,
      TextTable facts,
      Job job) {
    Presenter presenter = new Presenter(machine, setup, "test");
    Confusion confusion = new Confusion(setup.classes());
    for (int sample = 0; sample < test.size(); sample++) {
      job.progress().checkStop();
      confusion.add(test.labels()[sample], presenter.classify(test.features()[sample]));
    }
    Costs costs = machine.meter().costs();
    double samples = test.size();
    confusion.addTo(summary, job);
    summary.putAll(CostSummary.chip(machine.meter()));
    CostSummary.addTotals(
        summary
            .put("test_samples", test.size())
            .put("energy_per_inference_pj", costs.totalPicojoules() / samples)
            .put("latency_per_inference_ns", costs.nanoseconds() / samples)
            .put("steps_per_inference", costs.steps() / samples)
            .put(
                "spikes_per_inference",
                (costs.count(Counter.SPIKES) + costs.count(Counter.INPUT_SPIKES)) / samples)
            .put("io_energy_share", LearnOptions.inputOutputShare(costs)),
        costs);
    facts
        .row("Accuracy on the chip", confusion.describe())
        .row(
            "Energy per inference",
            TextTable.energy(costs.totalPicojoules() / samples)
                + ", in "
                + Numbers.rounded(costs.steps() / samples, 3)
                + " steps and "
                + TextTable.time(costs.nanoseconds() / samples))
        .row(
            "Input and output",
            TextTable.percent(LearnOptions.inputOutputShare(costs)) + " of its dynamic energy");
    return facts + "\nEach inference:\n" + CostText.energy(costs, test.size()) + confusion.table();
  }
}
