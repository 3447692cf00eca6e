package dev.vmpager.internal.objects;

/** A field as its class declares it. */
public record DeclaredField(String name, String descriptor, boolean isStatic) {
    /** The bytes of its value that the store holds: 0 for a pointer. */
    public int width() {
        return switch (descriptor.charAt(0)) {
            case 'Z', 'B' -> 1;
            case 'C', 'S' -> 2;
            case 'I', 'F' -> 4;
            case 'J', 'D' -> 8;
            default -> 0;
        };
    }

    /** Its size in the address space. */
    public int size() {
        return width() == 0 ? 4 : width();
    }
}
