package dev.picospike.studies.learn;

import dev.picospike.core.machine.Machine;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.data.DataSet;
import dev.picospike.formats.network.NetworkReader;
import dev.picospike.formats.network.NetworkWriter;
import dev.picospike.formats.text.AtomicFile;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.codes.Confusion;
import dev.picospike.studies.codes.Scaling;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.setup.EngineFacts;
import dev.picospike.studies.setup.NamedFile;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Trains a classifier on the chip, and tests it on held-out samples. */
public final class Classification {
  /** The bits before the point that a classifier's weights need. */
  public static final int NEEDED_INTEGER_BITS = 2;

  private static final int PRESENTATIONS = 60_000;
  private static final int HALVINGS = 4;

  /** A network and how to use it, with its training samples unless it was saved. */
  private record Prepared(
      NetworkSpec network, ClassifierSetup setup, @Nullable Examples examples) {}

  private Classification() {}

  public static ClassifyResult of(ClassifyRequest request, Job job) {
    ClassifierData data = request.data();
    Prepared prepared =
        request.model() instanceof ClassifyRequest.Training training
            ? prepare(request, training, job)
            : load(((ClassifyRequest.Saved) request.model()).file(), job);
    ClassifierSetup setup = prepared.setup();
    Examples examples = prepared.examples();
    Examples test =
        Examples.of(
            data.test().read(setup.scaling().lows().length, job),
            setup,
            !data.classes().isEmpty() || examples == null,
            job.files());
    if (request.save() != null) {
      AtomicFile.probe(request.save(), job.files());
    }
    List<Machine> machines = new ArrayList<>();
    NetworkSpec network = prepared.network();
    ClassifyResult.Training trained = null;
    if (examples != null && request.model() instanceof ClassifyRequest.Training training) {
      Machine trainer = new Machine(network, request.chip(), request.options());
      machines.add(trainer);
      int epochs =
          training.epochs() != null
              ? training.epochs()
              : Math.max(1, PRESENTATIONS / examples.size());
      double[] accuracies =
          train(
              new Presenter(trainer, setup, "train"),
              examples,
              new ImageShift(
                  training.shiftPixels(), setup.scaling().lows().length, request.options().seed()),
              epochs,
              request.options().seed(),
              job);
      network = trainer.engine().learned();
      double baseline =
          job.memo()
              .get(
                  Double.class,
                  List.of(data),
                  () -> Softmax.accuracy(examples, test, setup.classes().size()));
      trained =
          new ClassifyResult.Training(
              examples.size(), accuracies, trainer.meter().costs(), baseline);
    }
    Machine tester =
        new Machine(network.withLearning(LearningSettings.NONE), request.chip(), request.options());
    machines.add(tester);
    if (request.save() != null) {
      NetworkWriter.write(tester.engine().network(), setup.write(), request.save(), job.files());
    }
    Presenter presenter = new Presenter(tester, setup, "test");
    Confusion confusion = test(presenter, setup, test, job);
    EngineFacts facts = EngineFacts.of(machines);
    TrainingWarnings.noteSaturation(facts, job);
    TrainingWarnings.noteLockOn(presenter.lockOn, job);
    return new ClassifyResult(tester.meter(), facts, confusion, trained);
  }

  /** Reads a saved classifier, and refuses one that is wrong. */
  public static void check(ClassifyRequest.Saved saved, Job job) {
    load(saved.file(), job);
  }

  private static Prepared load(NamedFile file, Job job) {
    Node root = job.files().yaml(file.path(), file.namedAt());
    NetworkSpec network = NetworkReader.read(root, InputFiles.folderOf(file.path()), job.files());
    return new Prepared(network, ClassifierSetup.read(root, network), null);
  }

  private static Prepared prepare(
      ClassifyRequest request, ClassifyRequest.Training training, Job job) {
    ClassifierData files = request.data();
    DataSet data = files.readTraining(job);
    List<String> classes = files.classesIn(data);
    ClassifierSetup setup =
        new ClassifierSetup(
            classes,
            data.columns(),
            Scaling.of(
                data.samples().stream()
                    .filter(sample -> classes.contains(sample.label()))
                    .map(DataSet.Sample::features)
                    .toList()),
            training.encoding(),
            training.fields(),
            training.peakRate(),
            training.steps(),
            training.decoding(),
            training.onset(),
            training.teacherPeriod());
    Examples.noteLoneSamples(data, classes, job.files());
    Examples examples = Examples.of(data, setup, true, job.files());
    long seed = request.options().seed();
    ClassifyRequest.VectorSignal vector = training.vector();
    NetworkSpec network =
        vector == null
            ? ClassifierNetwork.build(
                setup,
                examples,
                training.hidden().isEmpty() ? 0 : training.hidden().get(0),
                training.rate(),
                training.hiddenRate(),
                seed)
            : new VectorClassifierNetwork(
                    setup, training, vector, request.chip().words().learning().weight())
                .build(examples, seed);
    return new Prepared(network, setup, examples);
  }

  /** The rate is halved at even intervals. Returns each epoch's share of right answers. */
  private static double[] train(
      Presenter presenter, Examples training, ImageShift shift, int epochs, long seed, Job job) {
    double[] right = new double[epochs];
    long all = (long) epochs * training.size();
    long shown = 0;
    for (int epoch = 0; epoch < epochs; epoch++) {
      for (int sample : training.shuffled(seed, epoch)) {
        job.progress().checkStop();
        presenter.slowDown((int) (shown * (HALVINGS + 1) / all));
        int label = training.labels()[sample];
        right[epoch] +=
            presenter.teach(shift.apply(training.features()[sample], shown), label) == label
                ? 1.0 / training.size()
                : 0;
        job.progress().report("training", ++shown, all);
      }
    }
    return right;
  }

  private static Confusion test(
      Presenter presenter, ClassifierSetup setup, Examples test, Job job) {
    Confusion confusion = new Confusion(setup.classes());
    for (int sample = 0; sample < test.size(); sample++) {
      job.progress().checkStop();
      confusion.add(test.labels()[sample], presenter.classify(test.features()[sample]));
    }
    return confusion;
  }
}
