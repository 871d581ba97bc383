/** Reads OED's account, reinsurance info and reinsurance scope files. Start at {@code TermsReader}. */
package dev.driftline.formats.terms;
