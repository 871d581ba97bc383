<nrml><fragilityModel><limitStates>slight extensive</limitStates>
<fragilityFunction id="CR" format="continuous"><imls imt="PGA" noDamageLimit="0.05"/>
<params ls="extensive" mean="0.4" stddev="0.3"/><params ls="slight" mean="0.16" stddev="0.104"/>
</fragilityFunction>
<fragilityFunction id="M" format="discrete"><imls imt="PGA">0.1 0.2</imls>
<poes ls="slight">0.2 0.6</poes><poes ls="extensive">0.1 0.3</poes></fragilityFunction>
</fragilityModel></nrml>
