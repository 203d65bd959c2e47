/**
 * Internal: makes certificates, by proving again what the engines have refuted. Nothing here is
 * trusted. Start at {@link Certifier}.
 */
@NullMarked
package io.github.ulpsat.internal.certify;

import org.jspecify.annotations.NullMarked;
