package org.counterweight.tests.knime.signatures;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** The class files of the running KNIME, looked up as the JVM links to them. */
final class RealSdk {
  private final Map<String, Optional<ClassNode>> classes = new HashMap<>();

  static boolean isKnime(String internalName) {
    return internalName.startsWith("org/knime/");
  }

  static ClassNode parse(InputStream in) throws IOException {
    try (in) {
      ClassNode node = new ClassNode();
      new ClassReader(in).accept(node, 0);
      return node;
    }
  }

  /** Adds a class of ours, so that what it inherits from KNIME can be found. */
  void include(ClassNode own) {
    classes.put(own.name, Optional.of(own));
  }

  Optional<ClassNode> type(String internalName) {
    return classes.computeIfAbsent(internalName, RealSdk::read);
  }

  /** A class, then its superclasses, then its interfaces. */
  List<ClassNode> ancestry(String internalName) {
    List<ClassNode> all = new ArrayList<>();
    for (Optional<ClassNode> next = type(internalName);
        next.isPresent();
        next = Optional.ofNullable(next.get().superName).flatMap(this::type)) {
      all.add(next.get());
    }
    for (int i = 0; i < all.size(); i++) {
      for (String name : all.get(i).interfaces) {
        type(name).filter(found -> !all.contains(found)).ifPresent(all::add);
      }
    }
    return all;
  }

  Optional<MethodNode> method(String owner, String name, String descriptor) {
    return ancestry(owner).stream()
        .limit(name.equals("<init>") ? 1 : Long.MAX_VALUE)
        .flatMap(type -> type.methods.stream())
        .filter(method -> method.name.equals(name) && method.desc.equals(descriptor))
        .findFirst();
  }

  Optional<FieldNode> field(String owner, String name, String descriptor) {
    return ancestry(owner).stream()
        .flatMap(type -> type.fields.stream())
        .filter(field -> field.name.equals(name) && field.desc.equals(descriptor))
        .findFirst();
  }

  private static Optional<ClassNode> read(String internalName) {
    try {
      Class<?> type =
          Class.forName(internalName.replace('/', '.'), false, RealSdk.class.getClassLoader());
      return Optional.of(parse(type.getResourceAsStream("/" + internalName + ".class")));
    } catch (ClassNotFoundException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
