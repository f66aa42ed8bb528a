package org.counterweight.tests.knime.signatures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.objectweb.asm.Opcodes.ACC_ANNOTATION;
import static org.objectweb.asm.Opcodes.ACC_ENUM;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PROTECTED;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.counterweight.tests.knime.harness.Build;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;
import org.osgi.framework.Bundle;

/** What was compiled against the declarations links to the real SDK. */
class SignaturesTest {
  private static final int OPEN = ACC_PUBLIC | ACC_PROTECTED;

  private final RealSdk sdk = new RealSdk();

  @Test
  void everyClassMemberAndAnnotationThatOurBundlesUseExists() throws IOException {
    List<ClassNode> classes = new ArrayList<>();
    for (Bundle bundle : Build.bundles()) {
      for (URL file : Collections.list(bundle.findEntries("/", "*.class", true))) {
        classes.add(RealSdk.parse(file.openStream()));
      }
    }
    Uses uses = usesOf(classes);
    System.out.println(uses.checked.size() + " uses of KNIME in " + classes.size() + " classes");
    assertThat(uses.checked).anyMatch(use -> use.startsWith("annotation member"));
    assertThat(uses.faults).isEmpty();
  }

  @Test
  void everyDeclarationMatchesTheRealType() throws IOException {
    List<ClassNode> declarations = compile(Build.root().resolve("target-platform"));
    assertThat(declarations).isNotEmpty();
    assertThat(declarations.stream().flatMap(type -> differences(type).stream())).isEmpty();
  }

  @Test
  void bothChecksNoticeAWrongDeclaration() throws IOException {
    Path sources = Build.scratch();
    Files.writeString(
        sources.resolve("RowKey.java"),
        "package org.knime.core.data; public class RowKey { public Object getString() { return"
            + " null; } }");
    Files.writeString(
        sources.resolve("Caller.java"),
        "class Caller { Object call(org.knime.core.data.RowKey key) { return key.getString(); } }");
    List<ClassNode> classes = compile(sources);
    String wrong = "org/knime/core/data/RowKey.getString()Ljava/lang/Object;";
    assertThat(usesOf(classes.subList(0, 1)).faults).containsExactly("method " + wrong);
    assertThat(differences(classes.get(1))).containsExactly(wrong);
  }

  private Uses usesOf(List<ClassNode> classes) {
    classes.forEach(sdk::include);
    Uses uses = new Uses(sdk);
    classes.forEach(uses::check);
    return uses;
  }

  /** A declaration may leave things out, but what it says must be true. */
  private List<String> differences(ClassNode declared) {
    int kind = ACC_INTERFACE | ACC_ANNOTATION | ACC_ENUM;
    Optional<ClassNode> real = sdk.type(declared.name);
    if (real.isEmpty() || (real.get().access & kind) != (declared.access & kind)) {
      return List.of(declared.name);
    }
    List<String> differences = new ArrayList<>();
    List<String> ancestors = sdk.ancestry(declared.name).stream().map(type -> type.name).toList();
    Stream.concat(Stream.of(declared.superName), declared.interfaces.stream())
        .filter(parent -> !ancestors.contains(parent))
        .forEach(parent -> differences.add(declared.name + " extends " + parent));
    if ((declared.access & ACC_ANNOTATION) != 0
        && !retention(declared).equals(retention(real.get()))) {
      differences.add("retention of " + declared.name);
    }
    for (MethodNode method : declared.methods) {
      // The compiler adds this one to every class that declares none, and no node calls it.
      boolean implicit = method.name.equals("<init>") && method.desc.equals("()V");
      if ((method.access & OPEN) != 0
          && !implicit
          && sdk.method(declared.name, method.name, method.desc)
              .filter(found -> isAlike(found.access, method.access))
              .filter(found -> method.annotationDefault == null || found.annotationDefault != null)
              .isEmpty()) {
        differences.add(declared.name + "." + method.name + method.desc);
      }
    }
    for (FieldNode field : declared.fields) {
      if ((field.access & OPEN) != 0
          && sdk.field(declared.name, field.name, field.desc)
              .filter(found -> isAlike(found.access, field.access))
              .filter(found -> field.value == null || Objects.equals(found.value, field.value))
              .isEmpty()) {
        differences.add(declared.name + "." + field.name);
      }
    }
    return differences;
  }

  private static boolean isAlike(int real, int declared) {
    return (real & (OPEN | ACC_STATIC)) == (declared & (OPEN | ACC_STATIC));
  }

  private static String retention(ClassNode type) {
    return Stream.ofNullable(type.visibleAnnotations)
        .flatMap(List::stream)
        .filter(annotation -> annotation.desc.equals("Ljava/lang/annotation/Retention;"))
        .map(annotation -> ((String[]) annotation.values.get(1))[1])
        .findFirst()
        .orElse("CLASS");
  }

  /** The classes of the sources in a folder, in the order of their paths. */
  private static List<ClassNode> compile(Path sources) throws IOException {
    Path out = Build.scratch();
    List<String> arguments = new ArrayList<>(List.of("-d", out.toString(), "-cp", out.toString()));
    files(sources, ".java").forEach(file -> arguments.add(file.toString()));
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler().run(null, log, log, arguments.toArray(String[]::new));
    assertThat(status).as(log.toString(StandardCharsets.UTF_8)).isZero();
    List<ClassNode> classes = new ArrayList<>();
    for (Path file : files(out, ".class")) {
      classes.add(RealSdk.parse(Files.newInputStream(file)));
    }
    return classes;
  }

  private static List<Path> files(Path folder, String ending) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    }
  }
}
