package dev.driftline.engine.internal.finance;

/**
 * Applies {@link CompiledTerms} to one sample of losses after another. Its work grows with the buildings that have a loss, not
 * with the portfolio, and once it has met its largest sample it allocates nothing. It belongs to one thread.
 *
 * <pre>{@code
 * settlement.clear();
 * settlement.add(building, 120_000, 0, 30_000, 0);   // once for each building with a loss, in any order
 * settlement.settle();
 * for (int k = 0; k < settlement.buildings(); k++) {
 *     use(settlement.building(k), settlement.insured(k), settlement.net(k));
 * }
 * }</pre>
 *
 * <p>A building's figures are in its own currency, and a layer's in that which {@link TermsCompiler#layers} gives. Buildings
 * and layers that are not listed have no insured loss.
 */
public final class Settlement {
    private final CompiledTerms.Locations locations;
    private final int[] coverLayers;
    private final LocationTerms ownTerms;
    private final AccountSteps accounts;
    private final TreatyStages treaties;
    private final boolean[] needsGroundUp;
    private final Claims claims = new Claims();

    private int count;
    private final int[] buildings;
    private final double[] insured;
    private final double[] net;
    private final IndexSet layers;
    private final double[] layerInsured;
    private final double[] layerNet;

    public Settlement(CompiledTerms terms) {
        locations = terms.locations;
        coverLayers = terms.accounts.coverLayers();
        ownTerms = new LocationTerms(locations.terms());
        accounts = new AccountSteps(terms.accounts);
        treaties = new TreatyStages(terms.treaties);
        needsGroundUp = new boolean[terms.buildings()];
        for (int i = 0; i < needsGroundUp.length; i++) {
            needsGroundUp[i] = terms.needsGroundUp(i);
        }
        buildings = new int[terms.buildings()];
        insured = new double[terms.buildings()];
        net = new double[terms.buildings()];
        layers = new IndexSet(terms.layers());
        layerInsured = new double[terms.layers()];
        layerNet = new double[terms.layers()];
    }

    /** Starts a sample. */
    public void clear() {
        count = 0;
        claims.size = 0;
        layers.clear();
    }

    /**
     * Adds a building's ground-up losses.
     *
     * @param structure the loss of the structure and its nonstructural parts
     */
    public void add(int building, double structure, double otherStructures, double contents, double interruption) {
        Step own = ownTerms.apply(locations.termsAt()[building], structure, otherStructures, contents, interruption);
        if (!needsGroundUp[building]) {
            addPaid(building, own.loss);
            return;
        }
        int first = claims.size;
        addClaims(building, own.loss);
        double rate = locations.rates()[building];
        for (int k = first; k < claims.size; k++) {
            claims.deducted[k] = own.deducted * rate;
            claims.cutOff[k] = own.cutOff * rate;
            claims.refundable[k] = own.refundable * rate;
        }
    }

    /**
     * In place of {@link #add}: adds what the building's own policy pays, or its whole loss if it has none.
     *
     * @throws IllegalArgumentException if the building {@link CompiledTerms#needsGroundUp}
     */
    public void addPaid(int building, double paid) {
        if (needsGroundUp[building]) {
            throw new IllegalArgumentException("Building " + building + " needs its ground-up losses");
        }
        if (paid > 0) {
            addClaims(building, paid);
        }
    }

    private void addClaims(int building, double paid) {
        int first = locations.firstCover()[building];
        int end = locations.firstCover()[building + 1];
        double loss = paid * locations.rates()[building];
        claims.makeRoom(end - first);
        for (int cover = first; cover < end; cover++) {
            int k = claims.size++;
            claims.covers[k] = cover;
            claims.owners[k] = building;
            claims.loss[k] = loss;
        }
    }

    /** Applies the accounts and the treaties. Call it once for each sample. */
    public void settle() {
        accounts.apply(claims);
        claims.dropEmpty();
        listInsured();
        treaties.apply(claims);
        for (int k = 0; k < claims.size; k++) {
            net[claims.owners[k]] += claims.loss[k];
            int layer = coverLayers[claims.covers[k]];
            if (layer != CompiledTerms.NO_LAYER) {
                layerNet[layer] += claims.loss[k];
            }
        }
    }

    /** A building's claims stand together. From here on, a claim's owner is its building's place in the list. */
    private void listInsured() {
        for (int k = 0; k < claims.size; k++) {
            if (count == 0 || buildings[count - 1] != claims.owners[k]) {
                buildings[count] = claims.owners[k];
                insured[count] = 0;
                net[count++] = 0;
            }
            claims.owners[k] = count - 1;
            insured[count - 1] += claims.loss[k];
            int layer = coverLayers[claims.covers[k]];
            if (layer != CompiledTerms.NO_LAYER) {
                if (layers.add(layer)) {
                    layerInsured[layer] = 0;
                    layerNet[layer] = 0;
                }
                layerInsured[layer] += claims.loss[k];
            }
        }
    }

    /** How many buildings have an insured loss. */
    public int buildings() {
        return count;
    }

    public int building(int k) {
        return buildings[k];
    }

    public double insured(int k) {
        return insured[k] / locations.rates()[buildings[k]];
    }

    public double net(int k) {
        return net[k] / locations.rates()[buildings[k]];
    }

    /** How many layers have an insured loss. */
    public int layers() {
        return layers.size();
    }

    public int layer(int k) {
        return layers.get(k);
    }

    public double layerInsured(int k) {
        return layerInsured[layers.get(k)];
    }

    public double layerNet(int k) {
        return layerNet[layers.get(k)];
    }
}
