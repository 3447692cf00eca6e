package programs.real;

import org.mozilla.javascript.*;

/** Runs one JavaScript workload in the interpreter and again compiled to JVM classes. */
public class RhinoScript {
    static final String SCRIPT = """
        var seed = 5;
        function next(bound) { seed = seed * 48271 % 2147483647; return seed % bound; }
        function hash(values) {
          var h = 0;
          for (var i = 0; i < values.length; i++) h = (h * 31 + values[i]) | 0;
          return h;
        }
        var sieve = new Uint8Array(30000), primes = [];
        for (var p = 2; p < sieve.length; p++)
          if (!sieve[p]) { primes.push(p); for (var m = p * p; m < sieve.length; m += p) sieve[m] = 1; }
        var people = [];
        for (var i = 0; i < 1200; i++) people.push({id: i, name: 'n' + next(1e6).toString(36), score: next(1000)});
        people.sort(function (a, b) { return a.score - b.score || a.id - b.id; });
        var json = JSON.stringify(people), ids = JSON.parse(json).map(function (x) { return x.id; });
        var shouted = json.replace(/n([a-f]\\w+)/g, function (all, tail) { return tail.toUpperCase(); });
        for (var j = 0; j < shared.length; j++) shared[j] = shared[j] * 3 + next(100);
        ['primes', primes.length, hash(primes), 'json', json.length, hash(ids), 'regexp', shouted.length].join(' ');
        """;

    public static void main(String[] args) {
        for (boolean interpreted : new boolean[] {true, false}) {
            int[] shared = new int[5_000];
            for (int i = 0; i < shared.length; i++) shared[i] = i;
            try (Context context = Context.enter()) {
                context.setInterpretedMode(interpreted);
                Scriptable scope = context.initStandardObjects();
                scope.put("shared", scope, Context.javaToJS(shared, scope));
                Object result = context.evaluateString(scope, SCRIPT, "workload.js", 1, null);
                long hash = 0;
                for (int value : shared) hash = hash * 31 + value;
                System.out.println(
                        (interpreted ? "interpreted " : "compiled ") + Context.toString(result) + " shared " + hash);
            }
        }
    }
}
