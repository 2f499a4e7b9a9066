package dev.picospike.formats.network;

import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.spi.NeuronType;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The neuron models and learning rules on the class path, each by the name that files give it. */
final class Registry {
  private static @Nullable Registry loaded;

  private final Map<String, ModelFormat<?>> models = new TreeMap<>();
  private final Map<String, RuleFormat<?>> rules = new TreeMap<>();

  private Registry() {
    for (ModelFormat<?> format : load(ModelFormat.class)) {
      register(models, format.name(), format, format);
    }
    for (NeuronType type : load(NeuronType.class)) {
      register(models, type.name(), new NeuronTypeFormat(type), type);
    }
    for (RuleFormat<?> format : load(RuleFormat.class)) {
      register(rules, format.name(), format, format);
    }
  }

  /** Loads at first use, and not in a static block, so that a faulty jar gives a plain error. */
  private static synchronized Registry get() {
    if (loaded == null) {
      loaded = new Registry();
    }
    return loaded;
  }

  static Map<String, ModelFormat<?>> models() {
    return Collections.unmodifiableMap(get().models);
  }

  static Map<String, RuleFormat<?>> rules() {
    return Collections.unmodifiableMap(get().rules);
  }

  private static <T> List<T> load(Class<T> service) {
    try {
      return ServiceLoader.load(service, service.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .toList();
    } catch (ServiceConfigurationError | LinkageError fault) {
      throw Origin.NONE.error(
          "a model on the class path cannot be loaded: " + fault.getMessage() + ".",
          "Check its jar's META-INF/services file, and that it was compiled for this Java.");
    }
  }

  private static <T> void register(Map<String, T> known, String name, T format, Object provider) {
    if (known.putIfAbsent(name, format) != null) {
      throw Origin.NONE.error(
          provider.getClass().getName()
              + " has the name "
              + Names.quote(name)
              + ", which is taken.",
          "Rename it, or take its jar off the class path.");
    }
  }
}
