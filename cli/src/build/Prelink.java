import java.io.IOException;
import java.lang.invoke.LambdaMetafactory;
import java.lang.runtime.ObjectMethods;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * A step of the build, {@code java Prelink.java JAR}: does once what the JVM would do in every run.
 *
 * <p>A lambda, and a record's {@code equals} and {@code hashCode}, compile to call sites that are
 * linked on first use, by code that is itself still interpreted. A class-data archive keeps little
 * of that work. This replaces each such site in our own classes by the plain code that it stands
 * for, which an archive holds whole.
 */
final class Prelink implements Opcodes {
  private static final String OURS = "io/github/ulpsat/";
  private static final Type OBJECT = Type.getType(Object.class);
  private static final Type OBJECTS = Type.getType(Objects.class);
  private static final String FACTORY = "of";

  private final Map<String, ClassNode> classes = new LinkedHashMap<>();

  public static void main(String[] args) throws IOException {
    Path jar = Path.of(args[0]);
    Path linked = Path.of(args[0] + ".new");
    try (ZipFile in = new ZipFile(jar.toFile());
        ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(linked))) {
      new Prelink().copy(in, out);
    }
    Files.move(linked, jar, StandardCopyOption.REPLACE_EXISTING);
  }

  private void copy(ZipFile in, ZipOutputStream out) throws IOException {
    long time = in.entries().nextElement().getTime();
    for (ZipEntry entry : Collections.list(in.entries())) {
      byte[] bytes = in.getInputStream(entry).readAllBytes();
      if (entry.getName().startsWith(OURS) && entry.getName().endsWith(".class")) {
        ClassNode type = new ClassNode();
        new ClassReader(bytes).accept(type, 0);
        classes.put(type.name, type);
      } else {
        write(out, entry.getName(), time, bytes);
      }
    }
    List.copyOf(classes.values()).forEach(this::link);
    for (ClassNode type : classes.values()) {
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      type.accept(writer);
      write(out, type.name + ".class", time, writer.toByteArray());
    }
  }

  private static void write(ZipOutputStream out, String name, long time, byte[] bytes)
      throws IOException {
    ZipEntry entry = new ZipEntry(name);
    entry.setTime(time);
    out.putNextEntry(entry);
    out.write(bytes);
  }

  private void link(ClassNode type) {
    int lambdas = 0;
    for (MethodNode method : List.copyOf(type.methods)) {
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (!(instruction instanceof InvokeDynamicInsnNode site)) {
          continue;
        }
        if (isLinkedBy(site, LambdaMetafactory.class, "metafactory")) {
          String name = type.name + "$Lambda" + lambdas++;
          classes.put(name, lambda(name, site, type));
          method.instructions.set(site, new MethodInsnNode(INVOKESTATIC, name, FACTORY, site.desc));
        } else if (isLinkedBy(site, ObjectMethods.class, "bootstrap")
            && !site.name.equals("toString")) {
          type.methods.remove(method);
          defineRecordMethod(type, method, site);
        }
      }
    }
  }

  private static boolean isLinkedBy(InvokeDynamicInsnNode site, Class<?> owner, String name) {
    return site.bsm.getOwner().equals(Type.getInternalName(owner))
        && site.bsm.getName().equals(name);
  }

  /** The class of a lambda. It joins its owner's nest, since it calls a private method there. */
  private ClassNode lambda(String name, InvokeDynamicInsnNode site, ClassNode owner) {
    ClassNode type = new ClassNode();
    String[] interfaces = {Type.getReturnType(site.desc).getInternalName()};
    int access = ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC;
    type.visit(owner.version, access, name, null, OBJECT.getInternalName(), interfaces);
    ClassNode host = owner.nestHostClass == null ? owner : classes.get(owner.nestHostClass);
    type.visitNestHost(host.name);
    host.visitNestMember(name);
    defineFactory(type, site, defineConstructor(type, Type.getArgumentTypes(site.desc)));
    defineCall(type, site);
    return type;
  }

  private static Method defineConstructor(ClassNode type, Type[] captured) {
    Method constructor = new Method("<init>", Type.VOID_TYPE, captured);
    GeneratorAdapter code = new GeneratorAdapter(ACC_PRIVATE, constructor, null, null, type);
    code.loadThis();
    code.invokeConstructor(OBJECT, Method.getMethod("void <init>()"));
    for (int i = 0; i < captured.length; i++) {
      type.visitField(ACC_PRIVATE | ACC_FINAL, field(i), captured[i].getDescriptor(), null, null);
      code.loadThis();
      code.loadArg(i);
      code.putField(Type.getObjectType(type.name), field(i), captured[i]);
    }
    code.returnValue();
    return constructor;
  }

  /** As in the JVM, a lambda that captures nothing is made only once. */
  private static void defineFactory(
      ClassNode type, InvokeDynamicInsnNode site, Method constructor) {
    Type self = Type.getObjectType(type.name);
    Method factory = new Method(FACTORY, site.desc);
    boolean once = factory.getArgumentTypes().length == 0;
    Method maker = once ? Method.getMethod("void <clinit>()") : factory;
    GeneratorAdapter code = new GeneratorAdapter(ACC_STATIC, maker, null, null, type);
    code.newInstance(self);
    code.dup();
    code.loadArgs();
    code.invokeConstructor(self, constructor);
    if (once) {
      type.visitField(ACC_STATIC | ACC_FINAL, "ONLY", self.getDescriptor(), null, null);
      code.putStatic(self, "ONLY", self);
      code.returnValue();
      code = new GeneratorAdapter(ACC_STATIC, factory, null, null, type);
      code.getStatic(self, "ONLY", self);
    }
    code.returnValue();
  }

  /** The interface's method, which calls the target on the captured values and its arguments. */
  private static void defineCall(ClassNode type, InvokeDynamicInsnNode site) {
    Type erased = (Type) site.bsmArgs[0];
    Handle target = (Handle) site.bsmArgs[1];
    Type[] declared = ((Type) site.bsmArgs[2]).getArgumentTypes();
    Type[] captured = Type.getArgumentTypes(site.desc);
    Method method = new Method(site.name, erased.getDescriptor());
    GeneratorAdapter code = new GeneratorAdapter(ACC_PUBLIC, method, null, null, type);

    Type owner = Type.getObjectType(target.getOwner());
    List<Type> wanted = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
    Type result = Type.getReturnType(target.getDesc());
    int opcode = opcode(target);
    if (opcode == INVOKESPECIAL) {
      code.newInstance(owner);
      code.dup();
      result = owner;
    } else if (opcode != INVOKESTATIC) {
      wanted.add(0, owner);
    }
    for (int i = 0; i < captured.length; i++) {
      code.loadThis();
      code.getField(Type.getObjectType(type.name), field(i), captured[i]);
    }
    for (int i = 0; i < declared.length; i++) {
      code.loadArg(i);
      convert(code, erased.getArgumentTypes()[i], declared[i]);
      convert(code, declared[i], wanted.get(captured.length + i));
    }
    code.visitMethodInsn(
        opcode, target.getOwner(), target.getName(), target.getDesc(), target.isInterface());
    if (erased.getReturnType().getSort() != Type.VOID) {
      convert(code, result, erased.getReturnType());
    }
    code.returnValue();
  }

  private static String field(int index) {
    return "captured" + index;
  }

  private static int opcode(Handle target) {
    return switch (target.getTag()) {
      case H_INVOKESTATIC -> INVOKESTATIC;
      case H_INVOKEVIRTUAL -> INVOKEVIRTUAL;
      case H_INVOKEINTERFACE -> INVOKEINTERFACE;
      case H_NEWINVOKESPECIAL -> INVOKESPECIAL;
      default -> throw new IllegalArgumentException("cannot call " + target);
    };
  }

  /** Widens, boxes, unboxes or casts the value on the stack. */
  private static void convert(GeneratorAdapter code, Type from, Type to) {
    if (from.equals(to)) {
      return;
    }
    if (isPrimitive(from) && isPrimitive(to)) {
      code.cast(from, to);
    } else if (isPrimitive(from)) {
      code.valueOf(from);
    } else if (!isPrimitive(to)) {
      code.checkCast(to);
    } else if (from.equals(Type.getType(Character.class))) {
      code.unbox(Type.CHAR_TYPE);
      code.cast(Type.CHAR_TYPE, to);
    } else {
      code.unbox(to);
    }
  }

  /** Hash codes stay the JVM's own, so that hash tables keep their order and a seed its run. */
  private static void defineRecordMethod(
      ClassNode type, MethodNode old, InvokeDynamicInsnNode site) {
    Method method = new Method(old.name, old.desc);
    GeneratorAdapter code = new GeneratorAdapter(old.access, method, null, null, type);
    Handle[] components = Arrays.copyOfRange(site.bsmArgs, 2, site.bsmArgs.length, Handle[].class);
    if (site.name.equals("hashCode")) {
      hash(code, Type.getObjectType(type.name), components);
    } else {
      compare(code, Type.getObjectType(type.name), components);
    }
    code.returnValue();
  }

  private static void hash(GeneratorAdapter code, Type self, Handle[] components) {
    code.push(0);
    for (Handle component : components) {
      Type kind = Type.getType(component.getDesc());
      code.push(31);
      code.visitInsn(IMUL);
      code.loadThis();
      code.getField(self, component.getName(), kind);
      Type[] argument = {isPrimitive(kind) ? kind : OBJECT};
      code.invokeStatic(helper(kind), new Method("hashCode", Type.INT_TYPE, argument));
      code.visitInsn(IADD);
    }
  }

  private static void compare(GeneratorAdapter code, Type self, Handle[] components) {
    Label different = new Label();
    code.loadArg(0);
    code.instanceOf(self);
    code.visitJumpInsn(IFEQ, different);
    for (Handle component : components) {
      Type kind = Type.getType(component.getDesc());
      code.loadThis();
      code.getField(self, component.getName(), kind);
      code.loadArg(0);
      code.checkCast(self);
      code.getField(self, component.getName(), kind);
      if (isPrimitive(kind)) {
        Type[] both = {kind, kind};
        code.invokeStatic(helper(kind), new Method("compare", Type.INT_TYPE, both));
        code.visitJumpInsn(IFNE, different);
      } else {
        code.invokeStatic(OBJECTS, Method.getMethod("boolean equals(Object, Object)"));
        code.visitJumpInsn(IFEQ, different);
      }
    }
    code.push(true);
    code.returnValue();
    code.mark(different);
    Object[] locals = {self.getInternalName(), OBJECT.getInternalName()};
    code.visitFrame(F_NEW, locals.length, locals, 0, new Object[0]);
    code.push(false);
  }

  /** The class whose static methods hash and compare values of a type. */
  private static Type helper(Type kind) {
    return Type.getType(
        switch (kind.getSort()) {
          case Type.BOOLEAN -> Boolean.class;
          case Type.CHAR -> Character.class;
          case Type.BYTE -> Byte.class;
          case Type.SHORT -> Short.class;
          case Type.INT -> Integer.class;
          case Type.LONG -> Long.class;
          case Type.FLOAT -> Float.class;
          case Type.DOUBLE -> Double.class;
          default -> Objects.class;
        });
  }

  private static boolean isPrimitive(Type type) {
    return type.getSort() < Type.ARRAY;
  }
}
