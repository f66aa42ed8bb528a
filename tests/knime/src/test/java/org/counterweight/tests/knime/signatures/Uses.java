package org.counterweight.tests.knime.signatures;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PROTECTED;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;

import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Checks what our class files ask of KNIME against what the real SDK has. */
final class Uses {
  final Set<String> checked = new TreeSet<>();
  final Set<String> faults = new TreeSet<>();
  private final RealSdk sdk;

  Uses(RealSdk sdk) {
    this.sdk = sdk;
  }

  void check(ClassNode own) {
    own.accept(
        new ClassRemapper(
            new ClassNode(),
            new Remapper() {
              @Override
              public String map(String name) {
                if (RealSdk.isKnime(name)) {
                  expect(sdk.type(name).isPresent(), "class " + name);
                }
                return name;
              }
            }));
    checkInheritance(own);
    checkAnnotations(own.visibleAnnotations);
    own.fields.forEach(field -> checkAnnotations(field.visibleAnnotations));
    for (MethodNode method : own.methods) {
      checkAnnotations(method.visibleAnnotations);
      method.instructions.forEach(this::checkInstruction);
    }
  }

  private void checkInheritance(ClassNode own) {
    List<ClassNode> ancestry = sdk.ancestry(own.name);
    for (ClassNode type : ancestry.stream().filter(t -> RealSdk.isKnime(t.name)).toList()) {
      expect((type.access & ACC_FINAL) == 0, "extending " + type.name);
      for (MethodNode method : type.methods) {
        if ((method.access & ACC_ABSTRACT) != 0 && (own.access & ACC_ABSTRACT) == 0) {
          expect(
              ancestry.stream()
                  .flatMap(each -> each.methods.stream())
                  .anyMatch(
                      m ->
                          m.name.equals(method.name)
                              && m.desc.equals(method.desc)
                              && (m.access & ACC_ABSTRACT) == 0),
              own.name + " implementing " + method.name + method.desc);
        }
      }
    }
  }

  private void checkInstruction(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof MethodInsnNode call) {
      checkMethod(call.owner, call.name, call.desc, opcode == Opcodes.INVOKESTATIC, call.itf);
    } else if (instruction instanceof FieldInsnNode field && RealSdk.isKnime(field.owner)) {
      boolean isStatic = opcode == Opcodes.GETSTATIC || opcode == Opcodes.PUTSTATIC;
      expect(
          isOpen(sdk.field(field.owner, field.name, field.desc).map(f -> f.access), isStatic),
          "field " + field.owner + "." + field.name + " " + field.desc);
    } else if (instruction instanceof InvokeDynamicInsnNode lambda
        && lambda.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")) {
      String implemented = Type.getReturnType(lambda.desc).getInternalName();
      checkMethod(
          implemented, lambda.name, ((Type) lambda.bsmArgs[0]).getDescriptor(), false, true);
      Handle target = (Handle) lambda.bsmArgs[1];
      checkMethod(
          target.getOwner(),
          target.getName(),
          target.getDesc(),
          target.getTag() == Opcodes.H_INVOKESTATIC,
          target.isInterface());
    }
  }

  private void checkMethod(
      String owner, String name, String descriptor, boolean isStatic, boolean onInterface) {
    Optional<Integer> access =
        owner.startsWith("[")
            ? Optional.empty()
            : sdk.method(owner, name, descriptor).map(method -> method.access);
    String use = "method " + owner + "." + name + descriptor;
    if (RealSdk.isKnime(owner)) {
      boolean sameKind =
          sdk.type(owner).filter(t -> ((t.access & ACC_INTERFACE) != 0) == onInterface).isPresent();
      expect(sameKind && isOpen(access, isStatic), use);
    } else if (owner.startsWith("org/counterweight/knime/") && access.isEmpty()) {
      expect(false, "inherited " + use);
    }
  }

  private void checkAnnotations(List<AnnotationNode> annotations) {
    if (annotations != null) {
      annotations.forEach(this::checkAnnotation);
    }
  }

  private void checkAnnotation(AnnotationNode annotation) {
    String owner = Type.getType(annotation.desc).getInternalName();
    if (!RealSdk.isKnime(owner)) {
      return;
    }
    List<Object> pairs = annotation.values == null ? List.of() : annotation.values;
    List<MethodNode> members = sdk.type(owner).map(type -> type.methods).orElse(List.of());
    Set<String> given = new TreeSet<>();
    for (int i = 0; i < pairs.size(); i += 2) {
      String name = (String) pairs.get(i);
      Object value = pairs.get(i + 1);
      given.add(name);
      expect(
          members.stream()
              .anyMatch(m -> m.name.equals(name) && fits(value, Type.getReturnType(m.desc))),
          "annotation member " + owner + "." + name);
    }
    members.stream()
        .filter(member -> (member.access & ACC_ABSTRACT) != 0 && member.annotationDefault == null)
        .forEach(m -> expect(given.contains(m.name), "required member " + owner + "." + m.name));
  }

  private boolean fits(Object value, Type type) {
    if (value instanceof List<?> items) {
      return type.getSort() == Type.ARRAY
          && items.stream().allMatch(item -> fits(item, type.getElementType()));
    }
    if (value instanceof String[] constant) {
      return type.getDescriptor().equals(constant[0])
          && sdk.field(type.getInternalName(), constant[1], constant[0]).isPresent();
    }
    if (value instanceof AnnotationNode inner) {
      checkAnnotation(inner);
      return type.getDescriptor().equals(inner.desc);
    }
    Class<?> expected =
        value instanceof Type
            ? Class.class
            : MethodType.methodType(value.getClass()).unwrap().returnType();
    return type.equals(Type.getType(expected));
  }

  private static boolean isOpen(Optional<Integer> access, boolean isStatic) {
    return access
        .filter(flags -> (flags & (ACC_PUBLIC | ACC_PROTECTED)) != 0)
        .filter(flags -> ((flags & ACC_STATIC) != 0) == isStatic)
        .isPresent();
  }

  private void expect(boolean holds, String use) {
    checked.add(use);
    if (!holds) {
      faults.add(use);
    }
  }
}
