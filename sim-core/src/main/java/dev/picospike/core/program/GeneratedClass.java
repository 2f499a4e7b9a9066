package dev.picospike.core.program;

import java.lang.invoke.MethodHandles;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * A class without fields that is being written.
 *
 * @param <T> the interface that it implements
 */
final class GeneratedClass<T> {
  private static final String OBJECT = "java/lang/Object";
  private static final int CACHED_CLASSES = 256;

  /** Populations and runs that come to the same code share a class, which is optimised once. */
  private static final Map<String, Object> LOADED = new HashMap<>();

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private final Class<T> contract;

  GeneratedClass(Class<T> contract) {
    this.contract = contract;
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_FINAL,
        name(),
        null,
        OBJECT,
        new String[] {Type.getInternalName(contract)});
    MethodVisitor constructor = method("<init>", "()V");
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, OBJECT, "<init>", "()V", false);
    end(constructor);
  }

  String name() {
    return Type.getInternalName(contract) + "Code";
  }

  MethodVisitor method(String name, String descriptor) {
    return writer.visitMethod(Opcodes.ACC_PUBLIC, name, descriptor, null, null);
  }

  static void end(MethodVisitor method) {
    method.visitInsn(Opcodes.RETURN);
    method.visitMaxs(0, 0);
  }

  T load() {
    return contract.cast(load(writer.toByteArray()));
  }

  private static synchronized Object load(byte[] bytes) {
    if (LOADED.size() == CACHED_CLASSES) {
      LOADED.clear();
    }
    return LOADED.computeIfAbsent(
        new String(bytes, StandardCharsets.ISO_8859_1),
        unused -> {
          try {
            return MethodHandles.lookup()
                .defineHiddenClass(bytes, true)
                .lookupClass()
                .getDeclaredConstructor()
                .newInstance();
          } catch (ReflectiveOperationException impossible) {
            throw new LinkageError("a compiled program did not load", impossible);
          }
        });
  }
}
