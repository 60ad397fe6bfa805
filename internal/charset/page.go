package charset

import "unicode/utf8"

// page is a code page: the characters of the bytes from 0x80 up. A byte that has _, or lies past the
// end, is the character of its own number. The tables of golang.org/x/text would add to every start-up.
type page string

const (
	latin1      page = "_"
	windows1252 page = "€_‚ƒ„…†‡ˆ‰Š‹Œ_Ž__‘’“”•–—˜™š›œ_žŸ"
)

func pageNamed(key string) page {
	return map[string]page{
		"cp1252":    windows1252,
		"cp1250":    "€_‚_„…†‡_‰Š‹ŚŤŽŹ_‘’“”•–—_™š›śťžź_ˇ˘Ł_Ą____Ş____Ż__˛ł_____ąş_Ľ˝ľżŔ__Ă_ĹĆ_Č_Ę_Ě__ĎĐŃŇ__Ő__ŘŮ_Ű__Ţ_ŕ__ă_ĺć_č_ę_ě__ďđńň__ő__řů_ű__ţ˙",
		"cp1251":    "ЂЃ‚ѓ„…†‡€‰Љ‹ЊЌЋЏђ‘’“”•–—_™љ›њќћџ_ЎўЈ_Ґ__Ё_Є____Ї__Ііґ___ё№є_јЅѕїАБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдежзийклмнопрстуфхцчшщъыьэюя",
		"cp437":     "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00A0",
		"cp850":     "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00AD±‗¾¶§÷¸°¨·¹³²■\u00A0",
		"iso88592":  "_________________________________Ą˘Ł_ĽŚ__ŠŞŤŹ_ŽŻ_ą˛ł_ľśˇ_šşťź˝žżŔ__Ă_ĹĆ_Č_Ę_Ě__ĎĐŃŇ__Ő__ŘŮ_Ű__Ţ_ŕ__ă_ĺć_č_ę_ě__ďđńň__ő__řů_ű__ţ˙",
		"iso885915": "____________________________________€_Š_š___________Ž___ž___ŒœŸ",
		"macroman":  "ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°__§•¶ß®_™´¨≠ÆØ∞_≤≥¥_∂∑∏π∫ªºΩæø¿¡¬√ƒ≈∆«»…\u00A0ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄€‹›ﬁﬂ‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\uF8FFÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ",
	}[key]
}

func (p page) decode(b byte) rune {
	at := rune(utf8.RuneSelf)
	for _, r := range p {
		if at == rune(b) && r != '_' {
			return r
		}
		if at++; at > rune(b) {
			break
		}
	}
	return rune(b)
}

func (p page) encode(r rune) (byte, bool) {
	if r <= 0xFF && p.decode(byte(r)) == r {
		return byte(r), true
	}
	at := byte(utf8.RuneSelf)
	for _, own := range p {
		if own == r {
			return at, true
		}
		at++
	}
	return 0, false
}
