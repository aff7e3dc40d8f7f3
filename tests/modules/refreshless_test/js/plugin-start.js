jQuery(($) => $('.counter').counter().addClass('started'));
