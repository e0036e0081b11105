package cutlist

import (
	"slices"
	"strings"
)

// vocabulary is a list of words in lower case and without accents, the likeliest first.
type vocabulary []string

func words(text string) vocabulary { return strings.Fields(text) }

func (v vocabulary) has(word string) bool { return slices.Contains(v, word) }

// The words of a heading for the length.
var (
	lengthWords = words("length len lengths lgth lg lange laenge longueur longitud largo lunghezza lengte " +
		"comprimento langd laengde lengde pituus dlugosc długosc delka длина zuschnittlange schnittlange " +
		"einzellange uzunluk hossz 長さ 长度")
	// A rough length is cut first, and trimmed to the finished one later.
	roughWords    = words("rough raw blank gross sawn roh rohmass brut brute bruto grezza")
	cutWords      = words("cut cutting saw zuschnitt coupe corte taglio")
	finishedWords = words("finished finish final net nett fertig fertigmass fini finie")
	// plainWords do not change what a length means: it is still the length of one part.
	plainWords = words("of the in de del di l each unit part piece item member overall required req reqd actual " +
		"file pipe tube board beam profile section material")
	// otherLengthWords show that a length is not that of one part.
	otherLengthWords = words("total totals sum gesamt ext extended nesting nest kerf trim waste scrap tolerance " +
		"max maximum min minimum allowance")
	rollWords  = words("roll rolls reel reels coil coils slit")
	stockWords = words("stock offcut offcuts remnant remaining rest available hand")
)

// The words of a heading for the quantity, label and cost.
var (
	quantityWords = words("quantity qty count demand pieces pcs amount qnty quantities anzahl menge stuck quantite " +
		"cantidad aantal copies qtd qtde quantidade qte qta quantita cant stueck stuckzahl stk anz antal ilosc " +
		"pocet kpl количество кол nos uds bestand adet 数量 本数")
	// A numberWord means a quantity only beside a countingWord: "number of parts", but not "part number".
	numberWords   = words("number no nr num #")
	perWords      = words("per each")
	countingWords = words("of off total each per req reqd required")
	labelWords    = words("label name part description item id mark bezeichnung ref designation names descricao " +
		"descripcion descrizione omschrijving nom nombre nome member component piece")
	costWords = words("cost price costs preis kosten prix cout precio costo preco custo prezzo prijs $ € £ usd eur gbp")
)

// The headings of a column that switches rows on, or off, and its values.
var (
	onWords    = words("enabled enable include included active use selected aktiv actif")
	offWords   = words("disabled disable exclude excluded skip ignore omit suppressed")
	trueWords  = words("true yes y 1 on x ✓ ✔ ☑ wahr ja vrai oui si sim")
	falseWords = words("false no n 0 off - ✗ ✘ ☐ falsch nein faux non nao")
)

// The words of a column that may say that a row is not wanted, or how often it is.
var (
	statusWords    = words("status state stato estado etat statut availability")
	openWords      = words("open to do todo cut pending new free available ok in stock active ready approved released")
	doneWords      = words("done cut already complete completed erledigt fait made")
	withdrawnWords = words("cancelled canceled void deleted obsolete inactive storniert annulé reserved reserviert " +
		"réservé allocated booked scrapped damaged sold hold bent scrap entfällt")
	multiplierWords = words("sets assemblies multiplier repeats repeat kits")
	allowanceWords  = words("allowance oversize overlength extra zugabe")
	// blankWords stand for no length.
	blankWords     = words("- – — n/a ? tbd tbc")
	unlimitedWords = words("unlimited inf infinite ∞")
	settingWords   = words("capacity kerf trim max_pieces stock")
)

// The words of a list of timings.
var (
	durationWords = words("duration durations time elapsed runtime seconds secs sec s ms milliseconds minutes hours")
	// loadWords head the size only if no other column does.
	loadWords = words("bytes load cost")
	// momentWords show that a time is a time of day or a limit, and not a duration.
	momentWords = words("start started end ended finish finished stamp modified created date out limit lead")
	testWords   = words("test tests testcase spec suite package nodeid")
	taskWords   = slices.Concat(testWords, words("file filename path job task"))
)

var (
	// unitWords head a column of units, and unitNoteWords are in a note that names the unit.
	unitWords     = words("unit units uom measure einheit unite unidad unita eenheid")
	unitNoteWords = slices.Concat(unitWords, lengthWords,
		words("dimensions dims sizes measurements maße masse langen cotes medidas misure"))
	// dittoMarks stand for the cell above.
	dittoMarks = words(`" '' ” „ 〃 -"- ditto do. dito idem same`)
)

var (
	totalsWords = words("total totals sum subtotal summe gesamt subtotals zwischensumme gesamtsumme totale totaal")
	// totalPhraseWords make up the name of a total, such as "Total length required".
	totalPhraseWords = slices.Concat(totalsWords, lengthWords, quantityWords, plainWords, durationWords,
		words("grand sub all parts cuts linear running job"))
)

// materialKinds are the columns that tell materials apart. A dimension comes before the material
// itself, so that "material thickness" is a thickness.
var materialKinds = []struct {
	name  string
	words vocabulary
}{
	{"width", words("width breite largeur ancho anchura largura larghezza breedte")},
	{"thickness", words("thickness thick thk gauge dicke starke epaisseur espesor espessura spessore dikte")},
	{"height", words("height depth hohe hoehe hauteur altura altezza hoogte")},
	{"diameter", words("diameter dia diam od ø nps dn bore durchmesser diametre diametro bitola")},
	{"grade", words("grade gute guete quality qualitat nuance calidad alloy")},
	{"section", words("section profile profil perfil profilo profiel querschnitt seccion sezione extrusion")},
	{"material", words("material materials matl mat species wood timber lumber werkstoff holzart materiau " +
		"matiere essence materiale materiaal материал metal holz bois madera legno madeira hout")},
}

var (
	// sectionWords name a section where another column has the length.
	sectionWords = words("size dimension dimensions dims abmessung shape")
	// unrelatedWords keep a heading such as "material cost" from grouping.
	unrelatedWords = words("total weight mass area volume edge banding supplier note notes code")
	// maybeMaterialWords head a column that names the material in some lists, and not in others.
	maybeMaterialWords = words("type typ tipo kind colour color farbe couleur finish coating treatment stock product " +
		"spec specification wall schedule sch class series temper family category")
	// codeWords head a column that names each part in some lists, and in others what it is cut from.
	codeWords = words("sku article artikel code")
	// tagWords head a column that identifies each bar of a rack, and jobWords one that may reserve a bar for a job.
	tagWords = words("tag id serial barcode offcut offcuts remnant remnants")
	jobWords = words("job project customer client order")
	// wholeBarWords head a figure that describes the whole bar, and must not be copied to its offcut.
	wholeBarWords = words("total weight mass kg gewicht value volume area")
	// measureWords head a column of numbers that is surely no quantity.
	measureWords = slices.Concat(costWords, lengthWords, durationWords, allowanceWords,
		words("id mark ref label name code sku pos position row line index weight mass kg area volume width height "+
			"angle angles angle1 angle2 mitre miter bevel room floor level rev revision date year priority "+
			"profit value job drawing shelf bin location"))
	// harmlessWords head a column that is known to name no material.
	harmlessWords = slices.Concat(unrelatedWords, numberWords, labelWords, quantityWords, costWords, statusWords,
		doneWords, onWords, offWords, unitWords, multiplierWords, allowanceWords, finishedWords, durationWords,
		words("comment comments remark remarks bemerkung notiz info pos position row line index tag teil kg "+
			"gewicht poids peso angle angles mitre miter bevel winkel cut end left right room location shelf floor "+
			"level assembly cabinet job project order customer drawing sheet rev revision date due priority "+
			"profit value path folder file owner modified grain rotate rotation bin rack bay aisle lot batch heat "+
			"vendor manufacturer source received zone building phase stage module frame subassembly "+
			"operation operations machining holes hole drill degrees deg tolerance operator by author checked "+
			"client po invoice page link url serial barcode instructions purpose usage orientation side station "+
			"raum notas nota observaciones remarque remarques anmerkung kommentar hinweis lager volume"))
	// materialNames, sectionNames and shapeNames are the words by which a label may reveal a material.
	materialNames = words("oak pine ash maple walnut cherry birch beech cedar fir spruce larch poplar teak " +
		"mahogany plywood mdf spf lvl glulam steel stainless aluminium aluminum alu brass copper pvc " +
		"eiche kiefer fichte buche stahl chene sapin")
	sectionNames = words("shs rhs chs hss pfc ub uc ipe ipn hea heb hem upn upe unp ø")
	shapeNames   = words("pipe tube bar rod angle channel flat dowel rebar conduit emt unistrut")
)
