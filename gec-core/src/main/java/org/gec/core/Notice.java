package org.gec.core;

import java.io.Serializable;

/**
 * A warning that comes with a result.
 *
 * @param code its kind, such as {@code negative-weights}; kept from release to release
 * @param message what happened and what it means, for a person
 */
public record Notice(String code, String message) implements Serializable {}
