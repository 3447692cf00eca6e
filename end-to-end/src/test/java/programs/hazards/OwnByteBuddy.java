package programs.hazards;

import net.bytebuddy.ByteBuddy;
import net.bytebuddy.agent.ByteBuddyAgent;
import net.bytebuddy.agent.builder.AgentBuilder;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.dynamic.loading.ClassReloadingStrategy;
import net.bytebuddy.implementation.FixedValue;
import net.bytebuddy.matcher.ElementMatchers;

/** Subclasses, retransforms and redefines a class with its own Byte Buddy, as mocking libraries and debuggers do. */
public class OwnByteBuddy {
    public static class Counter {
        final int[] values = Show.squares(5_000);
        int calls;

        public int next() {
            return values[4_000 + calls++];
        }

        public String name() {
            return "plain";
        }
    }

    public static class AddOne {
        @Advice.OnMethodExit
        static void exit(@Advice.Return(readOnly = false) int result, @Advice.FieldValue("values") int[] values) {
            result += values.length;
        }
    }

    public static void main(String[] args) throws Exception {
        Counter counter = new Counter();
        Counter subclass = new ByteBuddy()
                .subclass(Counter.class)
                .method(ElementMatchers.named("name"))
                .intercept(FixedValue.value("made"))
                .make()
                .load(Counter.class.getClassLoader())
                .getLoaded()
                .getConstructor()
                .newInstance();
        System.out.println(counter.next() + " " + subclass.name() + " " + subclass.next());
        new ByteBuddy()
                .redefine(Counter.class)
                .method(ElementMatchers.named("name"))
                .intercept(FixedValue.value("redefined"))
                .make()
                .load(Counter.class.getClassLoader(), ClassReloadingStrategy.fromInstalledAgent());
        System.out.println(counter.name() + " " + counter.next());
        new AgentBuilder.Default()
                .disableClassFormatChanges()
                .with(AgentBuilder.RedefinitionStrategy.RETRANSFORMATION)
                .type(ElementMatchers.is(Counter.class))
                .transform((builder, type, loader, module, domain) ->
                        builder.visit(Advice.to(AddOne.class).on(ElementMatchers.named("next"))))
                .installOn(ByteBuddyAgent.getInstrumentation());
        System.out.println(counter.next() + " " + Counter.class.getDeclaredFields().length);
    }
}
