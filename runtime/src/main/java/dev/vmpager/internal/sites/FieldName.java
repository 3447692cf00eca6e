package dev.vmpager.internal.sites;

/**
 * The field that an instruction names.
 *
 * @param owner with dots; the field may be one that this class inherits
 */
public record FieldName(String owner, String name, String descriptor) {}
