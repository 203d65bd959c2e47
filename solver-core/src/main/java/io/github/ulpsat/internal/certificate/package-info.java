/**
 * Internal: the format of certificates, and their checker. It does no search, computes in exact
 * numbers, and uses no engine. Start at {@link CertificateChecker}.
 */
@NullMarked
package io.github.ulpsat.internal.certificate;

import org.jspecify.annotations.NullMarked;
