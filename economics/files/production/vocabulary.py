"""The words of production headers in English, Spanish, Portuguese and Norwegian, without accents."""

# Each concept, and its spellings. A word may belong to one concept only.
_ENGLISH = {
    "oil": "oil crude",
    "liquid": "liquid liquids liq",
    "gas": "gas",
    "condensate": "condensate cond cnd",
    "water": "water wat wtr brine h2o saltwater",
    "injection": "injection injected inj inject injctd",
    "disposal": "disposal disposed",
    "associated": "associated assoc",
    "nonassociated": "nonassociated",
    "casinghead": "casinghead csgd csghd",
    "gaswell": "gaswell gw",
    "produced": "production produced prod prd producing prodn gross allocated alloc actual wellhead",
    "volume": "volume volumes vol vols quantity qty amount amt value",
    "sold": "sold sales sale runs",
    "net": "net",
    "forecast": "forecast fcst estimated est predicted",
    "total": "total tot",
    "rate": "rate rates daily dly",
    "calendar": "calendar cal cd",
    "producing_day": "pd",
    "cumulative": "cumulative cum cumul cuml cumm accumulated",
    "per": "per",
    "well": "well wells wellbore borehole",
    "api": "api uwi",
    "name": "name nm label alias",
    "id": "id code identifier identification key",
    "number": "number no num nbr nr",
    "entity": "entity propnum property prop carrier luw pun",
    "lease": "lease farm",
    "field": "field",
    "date": "date dates dt datetime timestamp",
    "period": "period cycle",
    "time": "time",
    "year": "year yr yyyy",
    "month": "month mo mon mth mnth",
    "monthly": "monthly mthly",
    "day": "day",
    "days": "days",
    "hours": "hours hrs hr",
    "on": "on uptime online onstream stream operating operated active flowing",
    "report": "report reporting reported rpt",
    "edge": "start end ending begin beginning",
    "unit": "unit units uom",
    "product": "product phase fluid commodity variable attribute",
    "wi": "wi",
    "gi": "gi",
    "filler": "of in the and or for by natural bore prf npd information avg average mean std standard raw",
    # A column with one of these is not a volume, a well or its date.
    "other": (
        "price prices wti revenue cost costs opex capex tax taxes royalty royalties usd nok eur dollars pct "
        "percent percentage ratio gor wor wgr cgr glr cut bsw yield gravity density btu heat heating "
        "pressure press psi psia psig bar temperature temp choke depth level status type kind class flared "
        "flare vented vent used fuel lift shrink shrinkage loss losses lost deferred inventory stock "
        "adjustment adj bom eom allowable allow balance bal disposition dispositions disp reserves "
        "remaining ultimate test tested potential capacity target budget plan peak max min ip first last "
        "prior previous ytd annual yearly equivalent equivalents eq oe ngl co2 h2s nitrogen steam frac load "
        "count cnt flag missing spud completion completed permit updated update modified created received filed "
        "approved effective sync export operator company purchaser transporter gatherer county state "
        "sequence seq sidetrack age index idx factor interest saturation viscosity comment comments down "
        "downtime off shut hauled transported spill"
    ),
}
_FOREIGN = {
    "oil": "oleo olje crudo aceite",
    "petroleum": "petroleo pet",
    "gas": "gass",
    "condensate": "condensado condensados kondensat",
    "water": "agua vann",
    "injection": "iny inyeccion inyectada inyectado injecao injetada injetado injeksjon injisert",
    "disposal": "descarte",
    "recovery": "recuperacao recuperacion secundaria",
    "associated": "asociado associado",
    "produced": "produccion producido producida producao produzido produzida produksjon produsert bruta",
    "volume": "volumen volum mengde valor",
    "sold": "venta ventas vendido venda salg solgt",
    "net": "netto neto neta",
    "total": "totalt",
    "rate": "caudal tasa gasto vazao diaria diario diarias diarios daglig",
    "cumulative": "acumulado acumulada acum kumulativ akkumulert",
    "per": "por pr",
    "well": "pozo poco bronn bronnbane sigla",
    "name": "nombre nome navn",
    "id": "codigo",
    "field": "campo yacimiento felt",
    "date": "fecha data dato",
    "period": "periodo periode",
    "year": "ano anio ar aar",
    "month": "mes maned maaned mnd",
    "monthly": "mensual mensal manedlig",
    "day": "dia dag dogn",
    "days": "dias dager tef",
    "hours": "horas hs timer",
    "on": "efectivos operacion operacao drift drifts",
    "unit": "unidad unidade enhet",
    "product": "producto produto produkt fluido",
    "filler": "de del do da em en para av anp promedio media",
    "other": (
        "precio preco pris presion pressao trykk densidad densidade grau tipo estado corte relacion razao "
        "quemado queima venteo consumo carbonico nitrogenio vapor glp ingreso carga atualizacao operador "
        "empresa equivalente ekvivalenter reservas profundidad inicio terminacion"
    ),
}

CONCEPTS = {
    word: concept
    for language in (_FOREIGN, _ENGLISH)
    for concept, words in language.items()
    for word in words.split()
}
FOREIGN_WORDS = frozenset(word for words in _FOREIGN.values() for word in words.split())

# Phrases and trade abbreviations, as patterns over lower-case words, and what they stand for.
PHRASES = {
    r"(?:non|no|nao|n) ?(?:associated|assoc|asociado|associado)": "nonassociated",
    r"(?:unique|chosen|inpt|phd ?win|aries|lse) ?id": "entity id",
    r"case name": "entity name",
    r"(field|felt) (?:discovery|funn)|i (felt)": r"\1\2",
    r"unique well (?:id|identifier)": "uwi",
    r"^(?:sum of|suma de|soma de|sum(?:mer)? av)": "",
    r"^completion(?: name| id)?$": "entity",
    r"api st cde": "api state",
    r"api cnty cde": "api county",
    r"api well idn": "api sequence",
    r"prd knd cde": "product",
    r"prodn day num": "days",
    r"per time increment": "volume",
    # The UK's NSTA.
    r"agasproksm": "associated gas production ksm3",
    r"dgasproksm": "nonassociated gas production ksm3",
    r"gcondvol": "condensate volume",
    # The conditions at which a volume is measured.
    r"(?:(?<=cf )|at )(?:14 (?:65|696|73?)|15 025)(?: psia?)?|(?:(?<=bl |m3 )|at )(?:60 ?f|(?:15|20) ?c)": "",
    r"running total": "cumulative",
    r"gas well gas": "gaswell gas",
    r"oil well gas|casing head": "casinghead gas",
    r"gas condensate": "condensate",
    r"natural gas liquids?|gas liquids?|plant liquids?": "ngl",
    r"(?:oil|crude) (?:or |and |per )?(?:lease )?cond(?:ensate)?": "oil",
    r"salt water|fresh water": "water",
    r"(?:first|last|start|end) (?:day )?of (?:the )?month": "month",
    r"(?:prod|prd|producing|production|operating|op|stream|on) day": "pd",
    r"cal(?:endar)? day": "cd",
    r"days (?:in|per) (?:the )?month|calendar days": "count",
    r"[pd] date": "production date",
    r"(?:mm|dd|yyyy|yy|aaaa)(?: ?(?:per )?(?:mmm|mm|dd|yyyy|yy|aaaa)){1,2}": "date",
    r"api ?(?:1[024])": "api",
    r"(?:ndic )?(?:file|permit) (?:no|num|number)": "entity id",
    r"(k|m{0,2})(?:bo|stbo|bp(?=pd))p?d": r"oil \1bbld",
    r"(k|m{0,2})(?:bwp?d|bapd)": r"water \1bbld",
    r"(k|m{0,2})(?:bp?cd|bpdc)": r"\1bbld cd",
    r"per dc": "per day cd",
    r"per de": "per day pd",
    r"(m{1,2})b": r"\1bbl",
    r"bcpd": "condensate bbld",
    r"bwipd": "water injection bbld",
    r"(m{0,2})(?:bo|stbo)(?:pm)?": r"oil \1bbl",
    r"(m{0,2})bw(?:pm)?": r"water \1bbl",
    r"(m{1,2}cf)g(?:p?(d))?": r"\1\2",
    r"(m{1,2}cf)pm": r"\1",
    r"[wf]opr|qo": "oil rate",
    r"[wf]gpr|qg": "gas rate",
    r"[wf]wpr|qw": "water rate",
    r"[wf]opt|np": "oil cumulative",
    r"[wf]gpt|gp": "gas cumulative",
    r"[wf]wpt|wp": "water cumulative",
    r"o prod": "oil prod",
    r"g prod": "gas prod",
}

_UNITS = (
    "bbl bbls stb mbbl mmbbl mstb mcf mscf mmcf mmscf scf bcf m3 sm3 mm3 msm3 ksm3 e3m3 e6m3 bopd bwpd bpd mcfd "
    "mscfd mmcfd mmscfd mill bill boe mcfe mmbtu"
)
UNIT_WORDS = frozenset(_UNITS.split())
